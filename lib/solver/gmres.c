/* Restarted GMRES (Saad and Schultz, 1986), preconditioned on the right, on rows or on blocks. A
 * cycle starts from v_0 = r / |r|. Its step j orthogonalizes twice, by classical Gram-Schmidt:
 *
 *     z = inverse(M) v_j      w = Az      h = V'w      w -= Vh      v_j+1 = w / |w|
 *
 * Givens rotations turn h into column j of a triangle R, and |r| e_0 into g. No agent keeps R:
 *
 *     p_j = (z - sum of R_ij p_i) / R_jj      x += g_j p_j      |r| = |g_j+1|
 *
 * Convergence is confirmed on the true residual. One column or component may confirm, or start
 * again, while others iterate. So it asks for the communications of their step, which is `beat`. */
#include <dcg/solver.h>

#include <math.h>
#include <string.h>

enum { EXCHANGE, REDUCE };
enum { RESTART };
enum { RR, JUDGED_RR, RESIDUAL_SUMS };
enum { LANES = 8, STRIP_ROWS = 2048 };

typedef struct {
    int j, beat;
    bool cut_short; /* by the others' restart, so the cycle may well have gained nothing */
    double g, bb;
    double rr;     /* when the cycle began */
    double weight; /* of rr in the stop test, as dcg_block_squares found it then */
    double numbers[];
} state;

typedef struct {
    state *s;
    bool blocks;
    int m, n; /* the restart, and the agent's rows */
    double *h, *terms, *cosine, *sine;
    double *x, *v, *p; /* w is formed in the place of v_j+1, and z in that of p_j */
} view;

static view view_of(dcg_agent *me) {
    view own = {.s = dcg_state(me), .blocks = dcg_given(me, DCG_BLOCKS) != 0};
    own.m = (int)dcg_setting_value(me, RESTART);
    own.n = own.blocks ? dcg_own_block(me).rows : 1;
    own.h = own.s->numbers;
    own.terms = own.h + own.m;
    own.cosine = own.terms + own.m + 1;
    own.sine = own.cosine + own.m;
    own.x = own.sine + own.m;
    own.v = own.x + own.n;
    own.p = own.v + (size_t)(own.m + 1) * (size_t)own.n;
    return own;
}

static double *column(const view *own, double *matrix, int j) {
    return matrix + (size_t)j * (size_t)own->n;
}

/* Several partial sums, so that the additions do not wait for each other. */
static double dot(const double *u, const double *v, int n) {
    double sum = 0;
    int k = 0;
    if (n >= LANES) {
        double part[LANES] = {0};
        for (; k + LANES <= n; k += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                part[lane] += u[k + lane] * v[k + lane];
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            sum += part[lane];
        }
    }
    for (; k < n; k++) {
        sum += u[k] * v[k];
    }
    return sum;
}

/* out -= the first `count` columns of `v`, times `by`, in some `rows`. Four columns share a pass
 * over `out`. */
static void subtract(const view *own, int rows, double *restrict out, const double *restrict v,
                     const double *restrict by, int count) {
    const size_t n = (size_t)own->n;
    for (; count >= 4; count -= 4, by += 4, v += 4 * n) {
        for (size_t k = 0; k < (size_t)rows; k++) {
            out[k] -=
                (by[0] * v[k] + by[1] * v[n + k]) + (by[2] * v[2 * n + k] + by[3] * v[3 * n + k]);
        }
    }
    for (; count > 0; count--, by++, v += n) {
        for (size_t k = 0; k < (size_t)rows; k++) {
            out[k] -= *by * v[k];
        }
    }
}

static void scale(double *v, int n, double by) {
    for (int k = 0; k < n; k++) {
        v[k] *= by;
    }
}

/* `next` then calls finish_product. */
static dcg_next begin_product(dcg_agent *me, const view *own, const double *v, dcg_step next) {
    if (!own->blocks) {
        return dcg_multiply(me, *v, EXCHANGE, next);
    }
    dcg_send_boundary(me, v);
    return dcg_deliver(me, EXCHANGE, next);
}

static void finish_product(dcg_agent *me, const view *own, const double *v, double *out) {
    if (own->blocks) {
        dcg_block_multiply(me, v, out);
    } else {
        *out = dcg_product(me);
    }
}

/* Pass 1 or 2 of a step sums beat + pass terms, but always enough for a column that confirms. */
static dcg_next sum_terms(dcg_agent *me, const view *own, int pass, dcg_step next) {
    const int beat = own->s->beat;
    const int count = beat == own->m || beat + pass < RESIDUAL_SUMS ? RESIDUAL_SUMS : beat + pass;
    return dcg_sum(me, DCG_UP_AND_DOWN, own->terms, count, REDUCE, next);
}

/* w -= Vh with the first `known` entries of h, and then the terms of V'w and w'w. A strip of V is
 * still in the cache for its second use. */
static void project(const view *own, int known) {
    const int count = own->s->j + 1;
    double *w = column(own, own->v, count);
    memset(own->terms, 0, (size_t)(count + 1) * sizeof *own->terms);
    for (int first = 0; first < own->n; first += STRIP_ROWS) {
        const int rows = own->n - first < STRIP_ROWS ? own->n - first : STRIP_ROWS;
        subtract(own, rows, w + first, own->v + first, own->h, known);
        for (int i = 0; i <= count; i++) {
            own->terms[i] += dot(column(own, own->v, i) + first, w + first, rows);
        }
    }
}

/* ---- A step ---- */

static dcg_next next_beat(dcg_agent *me, const view *own, bool confirm);

/* Applies the earlier rotations to h, and returns R_jj. */
static double rotate(const view *own, double below) {
    double *h = own->h;
    const int j = own->s->j;
    for (int i = 0; i < j; i++) {
        const double upper = own->cosine[i] * h[i] + own->sine[i] * h[i + 1];
        h[i + 1] = own->cosine[i] * h[i + 1] - own->sine[i] * h[i];
        h[i] = upper;
    }
    return sqrt(h[j] * h[j] + below * below);
}

static dcg_verdict judge_estimate(const dcg_agent *me, const state *s) {
    return dcg_judge(me, s->weight * s->g * s->g, s->bb);
}

static dcg_next update(dcg_agent *me) {
    const view own = view_of(me);
    state *s = own.s;
    const int j = s->j;
    const double *again = dcg_summed(me);
    double *w = column(&own, own.v, j + 1);
    double *p = column(&own, own.p, j);
    for (int i = 0; i <= j; i++) {
        own.h[i] += again[i];
    }
    const double norm = sqrt(fmax(again[j + 1] - dot(again, again, j + 1), 0)); /* by Pythagoras */
    const double noise = 1e-15 * sqrt(dot(own.h, own.h, j + 1));
    const double pivot = rotate(&own, norm);
    if (!(pivot <= noise)) { /* else A is singular on this space */
        own.cosine[j] = own.h[j] / pivot;
        own.sine[j] = norm / pivot;
        subtract(&own, own.n, p, own.p, own.h, j);
        scale(p, own.n, 1 / pivot);
        subtract(&own, own.n, own.x, p, &(double){-own.cosine[j] * s->g}, 1);
        s->g *= -own.sine[j];
    }
    dcg_record_x(me, own.x);
    const bool confirm = norm <= noise || judge_estimate(me, s) == DCG_CONVERGED;
    if (!confirm) {
        subtract(&own, own.n, w, own.v, again, j + 1);
        scale(w, own.n, 1 / norm);
    }
    s->j++;
    s->cut_short = !confirm && s->j < own.m;
    return next_beat(me, &own, confirm);
}

static dcg_next second_pass(dcg_agent *me) {
    const view own = view_of(me);
    const int count = own.s->j + 1;
    memcpy(own.h, dcg_summed(me), (size_t)count * sizeof *own.h);
    project(&own, count);
    return sum_terms(me, &own, 2, update);
}

static dcg_next first_pass(dcg_agent *me) {
    const view own = view_of(me);
    const int j = own.s->j;
    const dcg_verdict verdict = judge_estimate(me, own.s);
    if (verdict > DCG_CONVERGED) {
        return dcg_finish(me, verdict);
    }
    finish_product(me, &own, column(&own, own.p, j), column(&own, own.v, j + 1));
    project(&own, 0);
    return sum_terms(me, &own, 1, second_pass);
}

static dcg_next precondition(dcg_agent *me, const view *own) {
    const double *v = column(own, own->v, own->s->j);
    double *z = column(own, own->p, own->s->j);
    if (own->blocks) {
        dcg_block_solve(me, v, z);
    } else {
        *z = dcg_given(me, DCG_PRECONDITIONED) != 0 ? *v / dcg_diagonal(me) : *v;
    }
    return begin_product(me, own, z, first_pass);
}

/* ---- Between cycles ---- */

static dcg_next rejoin(dcg_agent *me) {
    const view own = view_of(me);
    return next_beat(me, &own, false);
}

static dcg_next start_cycle(dcg_agent *me) {
    const view own = view_of(me);
    state *s = own.s;
    const double rr = dcg_summed(me)[RR];
    const bool first = s->bb == 0;
    const double judged = first ? rr : dcg_summed(me)[JUDGED_RR];
    s->bb = first ? rr : s->bb;
    const dcg_verdict verdict = dcg_judge(me, judged, s->bb);
    if (verdict != DCG_RUNNING) {
        return dcg_finish(me, verdict);
    }
    if (!first && !s->cut_short && sqrt(rr) > (1 - 1e-6) * sqrt(s->rr)) {
        return dcg_finish(me, DCG_BREAKDOWN);
    }
    *s = (state){.beat = s->beat, .cut_short = true, .g = sqrt(rr), .bb = s->bb, .rr = rr};
    s->weight = judged / rr;
    scale(own.v, own.n, 1 / s->g);
    return s->beat == own.m ? rejoin(me) : sum_terms(me, &own, 2, rejoin);
}

/* v_0 holds Ax, and becomes r. */
static dcg_next share_residual(dcg_agent *me, const view *own) {
    double *r = own->v;
    const double *b = own->blocks ? dcg_own_block(me).rhs : &(double){dcg_rhs(me)};
    for (int k = 0; k < own->n; k++) {
        r[k] = b[k] - r[k];
    }
    own->terms[RR] = dot(r, r, own->n);
    own->terms[JUDGED_RR] = own->blocks ? dcg_block_squares(me, r) : own->terms[RR];
    return sum_terms(me, own, 1, start_cycle);
}

static dcg_next find_residual(dcg_agent *me) {
    const view own = view_of(me);
    finish_product(me, &own, own.x, own.v);
    return share_residual(me, &own);
}

static dcg_next next_beat(dcg_agent *me, const view *own, bool confirm) {
    own->s->beat = (own->s->beat + 1) % (own->m + 1);
    return confirm || own->s->beat == own->m ? begin_product(me, own, own->x, find_residual)
                                             : precondition(me, own);
}

static dcg_next start(dcg_agent *me) {
    const view own = view_of(me);
    own.s->beat = own.m;
    dcg_record_x(me, own.x);
    return share_residual(me, &own);
}

static size_t sum_length(const dcg_shape *shape) {
    return (size_t)shape->settings[RESTART] + 1;
}

static size_t more_state(const dcg_shape *shape) {
    const size_t rows = shape->blocks ? (size_t)shape->rows : 1;
    return sum_length(shape) * (4 + 2 * rows) * sizeof(double);
}

static const char *declines(const dcg_shape *shape) {
    const double restart = shape->settings[RESTART];
    return restart == floor(restart) ? NULL : "needs a whole number for its restart";
}

const dcg_solver solver_gmres = {
    .name = "gmres",
    .summary = "restarted GMRES, for any square system, on rows or blocks",
    .traits = DCG_FOR_ROWS | DCG_FOR_BLOCKS | DCG_NEEDS_FACTORS | DCG_TOLERATES_ROUGH_FACTORS |
              DCG_STOPS_ITSELF | DCG_TAKES_PRECONDITION,
    .phases = {"exchange", "reduce"},
    .state_size = sizeof(state),
    .start = start,
    .settings = {{"restart", 30, 1, 2000, "the iterations in a cycle"}},
    .declines = declines,
    .more_state = more_state,
    .sum_length = sum_length,
};
