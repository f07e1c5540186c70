/* Conjugate gradients, preconditioned by a Chebyshev polynomial P in the diagonally scaled matrix,
 * and pipelined as Ghysels and Vanroose do it. With u = Pr and w = Au, a cycle is:
 *
 *     one product        the true residual, on which alone the agents stop
 *     2 radius products  m = Pw and Am, whose messages also carry the reduction of r'u and w'u
 *     no rounds          p = u + beta p    x += alpha p    and likewise r, u and w
 *
 * A priming cycle computes u and w from r instead, and asks for the same communications. One comes
 * first. If the recurrences ever drift, the agents start again from the true residual and prime
 * before every step, which is stable and half as fast.
 *
 * The normal equations square the condition number, and would nearly always drift. There each cycle
 * computes u and w from r, and only then reduces. */
#include "solver/compile.h"
#include "solver/recurrence.h"

#include <math.h>

enum { BOUND, RESIDUAL, POLYNOMIAL, REDUCE };
enum { GAMMA, DELTA, RR, DRIFT, SUMS };

/* Each power step tightens Gershgorin's bound for one round; past four the gain is spent. */
enum { BOUND_STEPS = 4 };

/* The polynomial is fitted on [LOW_END high / degree^2, high], and CG deals with what lies below.
 * Smaller values suit hard problems and larger ones easy problems, by a few percent. */
static const double LOW_END = 3;

struct state {
    double x, r, u, w;
    double p, ap, pap, apap; /* the direction, then A, PA and APA applied to it */
    double true_r, bb, high;
    cg_memory last;
    double input, m, am; /* the polynomial takes `input` to m */
    chebyshev recurrence;
    double products_left;
    bool priming, drifted, recorded;
};

static bool is_pipelined(const dcg_agent *me) {
    return dcg_given(me, DCG_PRODUCT_ROUNDS) == 1;
}

static dcg_next start_polynomial(dcg_agent *me);

static dcg_next begin_cycle(dcg_agent *me, bool priming) {
    struct state *s = dcg_state(me);
    s->priming = priming || !is_pipelined(me);
    return dcg_multiply(me, s->x, RESIDUAL, start_polynomial);
}

static void move(struct state *s, double alpha, double beta) {
    s->p = s->u + beta * s->p;
    s->ap = s->w + beta * s->ap;
    s->pap = s->m + beta * s->pap;
    s->apap = s->am + beta * s->apap;
    s->x += alpha * s->p;
    s->r -= alpha * s->ap;
    s->u -= alpha * s->pap;
    s->w -= alpha * s->apap;
    s->recorded = false;
}

static dcg_next update(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double rr = dcg_total(me, RR);
    if (s->bb == 0) {
        s->bb = rr;
    }
    const dcg_verdict verdict = dcg_judge(me, rr, s->bb);
    if (verdict != DCG_RUNNING) {
        return dcg_finish(me, verdict);
    }
    if (s->priming && is_pipelined(me)) {
        return begin_cycle(me, false); /* the sums left before u and w were known */
    }
    const bool first = s->last.gamma == 0;
    const bool drifting = !first && dcg_total(me, DRIFT) > rr / 4;
    const cg_lengths lengths =
        cg_advance(&s->last, dcg_total(me, GAMMA), dcg_total(me, DELTA), rr, s->bb);
    if (lengths.advice == CG_BREAKDOWN && (first || s->drifted) && !drifting) {
        return dcg_finish(me, DCG_BREAKDOWN); /* only computed vectors are evidence against A */
    }
    if (lengths.advice != CG_STEP || drifting) {
        s->drifted = true;
        s->r = s->true_r;
        s->last = (cg_memory){0};
        return begin_cycle(me, true);
    }
    move(s, lengths.alpha, lengths.beta);
    return begin_cycle(me, s->drifted);
}

static void start_reduction(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    const double drift = s->true_r - s->r;
    const double sums[SUMS] = {[GAMMA] = s->r * s->u,
                               [DELTA] = s->w * s->u,
                               [RR] = s->true_r * s->true_r,
                               [DRIFT] = drift * drift};
    dcg_contribute(me, DCG_SUM, sums, SUMS, REDUCE);
}

static dcg_next end_polynomial(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->am = dcg_product(me);
    if (s->priming) {
        s->u = s->m;
        s->w = s->am;
    }
    if (!is_pipelined(me)) {
        start_reduction(me);
    }
    return dcg_reduce(me, update);
}

static dcg_next add_term(dcg_agent *me);

static dcg_next add_term_for(dcg_agent *me, double am) {
    struct state *s = dcg_state(me);
    s->m += chebyshev_move(&s->recurrence, (s->input - am) / dcg_diagonal(me));
    return dcg_multiply(me, s->m, POLYNOMIAL, --s->products_left > 0 ? add_term : end_polynomial);
}

static dcg_next add_term(dcg_agent *me) {
    return add_term_for(me, dcg_product(me));
}

static dcg_next start_polynomial(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->true_r = dcg_rhs(me) - dcg_product(me);
    if (!s->recorded) {
        dcg_record(me, s->x, s->true_r);
        s->recorded = true;
    }
    if (is_pipelined(me)) {
        start_reduction(me);
    }
    const double degree = fmax(2, dcg_given(me, DCG_REDUCTION_ROUNDS));
    s->products_left = degree;
    s->recurrence = chebyshev_on(LOW_END * s->high / (degree * degree), s->high);
    s->input = s->priming ? s->r : s->w;
    s->m = 0;
    return add_term_for(me, 0);
}

static dcg_next adopt_bound(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->high = dcg_total(me, 0);
    return begin_cycle(me, true);
}

/* For any positive v, no eigenvalue of A / diagonal exceeds the largest (|A| v)_i / (A_ii v_i). */
static dcg_next tighten_bound(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double v = dcg_product(me) / dcg_diagonal(me);
    if (--s->products_left > 0) {
        s->input = v;
        return dcg_multiply_magnitudes(me, v, BOUND, tighten_bound);
    }
    const double bound = s->input > 0 ? v / s->input : 0;
    dcg_contribute(me, DCG_MAX, &bound, 1, BOUND);
    return dcg_reduce(me, adopt_bound);
}

static dcg_next start(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->r = dcg_rhs(me);
    s->products_left = BOUND_STEPS;
    s->input = 1 / sqrt(dcg_diagonal(me));
    return dcg_multiply_magnitudes(me, s->input, BOUND, tighten_bound);
}

const dcg_solver solver_dcg_poly = {
    .name = "dcg-poly",
    .summary = "dcg-tree with a polynomial preconditioner that hides its reductions",
    .traits = DCG_STOPS_ITSELF | DCG_NEEDS_SYMMETRY | DCG_NEEDS_POSITIVE_DIAGONAL,
    .phases = {"bound", "residual", "polynomial", "reduce"},
    .state_size = sizeof(struct state),
    .start = start,
    .reduced_values = SUMS,
};

COMPILE(compiled_dcg_poly, solver_dcg_poly, add_term);
