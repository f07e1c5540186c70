/* dcg-tree on blocks, with u = inverse(A_II) r as the preconditioned residual and w = Au:
 *
 *     p = u + beta p      q = w + beta q      x += alpha p      r -= alpha q
 *
 * As there, convergence is confirmed on the true residual, by the same communications. */
#include "solver/recurrence.h"

#include <dcg/solver.h>

#include <string.h>

enum { X, R, U, W, P, Q, VECTORS };
enum { EXCHANGE, REDUCE };
enum { GAMMA, DELTA, RR, SUMS };

struct state {
    double bb;
    cg_memory last;
};

static dcg_next share_sums(dcg_agent *me);

static dcg_next precondition(dcg_agent *me) {
    dcg_block_solve(me, dcg_vector(me, R), dcg_vector(me, U));
    dcg_send_boundary(me, dcg_vector(me, U));
    return dcg_deliver(me, EXCHANGE, share_sums);
}

static dcg_next restart_or_finish(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const dcg_verdict verdict = dcg_judge(me, dcg_total(me, RR), s->bb);
    s->last = (cg_memory){0};
    return verdict == DCG_RUNNING ? precondition(me) : dcg_finish(me, verdict);
}

static dcg_next share_true_residual(dcg_agent *me) {
    const dcg_block own = dcg_own_block(me);
    double *r = dcg_vector(me, R);
    dcg_block_multiply(me, dcg_vector(me, X), r);
    for (int k = 0; k < own.rows; k++) {
        r[k] = own.rhs[k] - r[k];
    }
    dcg_contribute(me, DCG_SUM, (double[SUMS]){[RR] = dcg_block_squares(me, r)}, SUMS, REDUCE);
    return dcg_reduce(me, restart_or_finish);
}

static dcg_next confirm(dcg_agent *me) {
    dcg_send_boundary(me, dcg_vector(me, X));
    return dcg_deliver(me, EXCHANGE, share_true_residual);
}

static void advance(dcg_agent *me, cg_lengths by) {
    const double *restrict u = dcg_vector(me, U);
    const double *restrict w = dcg_vector(me, W);
    double *restrict x = dcg_vector(me, X);
    double *restrict r = dcg_vector(me, R);
    double *restrict p = dcg_vector(me, P);
    double *restrict q = dcg_vector(me, Q);
    for (int k = 0, rows = dcg_own_block(me).rows; k < rows; k++) {
        p[k] = u[k] + by.beta * p[k];
        q[k] = w[k] + by.beta * q[k];
        x[k] += by.alpha * p[k];
        r[k] -= by.alpha * q[k];
    }
}

static dcg_next update(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double rr = dcg_total(me, RR);
    const bool first = s->bb == 0;
    s->bb = first ? rr : s->bb;
    const dcg_verdict verdict = dcg_judge(me, rr, s->bb);
    const cg_lengths by =
        cg_advance(&s->last, dcg_total(me, GAMMA), dcg_total(me, DELTA), rr, s->bb);
    if (verdict == DCG_RUNNING && by.advice == CG_STEP) {
        advance(me, by);
        dcg_record_x(me, dcg_vector(me, X));
        return precondition(me);
    }
    if (verdict == DCG_RUNNING ? by.advice == CG_RESTART : verdict == DCG_CONVERGED && !first) {
        return confirm(me);
    }
    return dcg_finish(me, verdict == DCG_RUNNING ? DCG_BREAKDOWN : verdict);
}

/* The first r is b, whose squares are not weighted. */
static dcg_next share_sums(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    const double *r = dcg_vector(me, R);
    const double *u = dcg_vector(me, U);
    double *w = dcg_vector(me, W);
    dcg_block_multiply(me, u, w);
    double sums[SUMS] = {0};
    for (int k = 0, rows = dcg_own_block(me).rows; k < rows; k++) {
        sums[GAMMA] += r[k] * u[k];
        sums[DELTA] += w[k] * u[k];
        sums[RR] += r[k] * r[k];
    }
    sums[RR] = s->bb == 0 ? sums[RR] : dcg_block_squares(me, r);
    dcg_contribute(me, DCG_SUM, sums, SUMS, REDUCE);
    return dcg_reduce(me, update);
}

static dcg_next start(dcg_agent *me) {
    const dcg_block own = dcg_own_block(me);
    memcpy(dcg_vector(me, R), own.rhs, (size_t)own.rows * sizeof *own.rhs);
    dcg_record_x(me, dcg_vector(me, X));
    return precondition(me);
}

const dcg_solver solver_block_cg = {
    .name = "block-cg",
    .summary = "dcg-tree on blocks, preconditioned by each agent's own block",
    .traits = DCG_FOR_BLOCKS | DCG_NEEDS_FACTORS | DCG_STOPS_ITSELF | DCG_NEEDS_SYMMETRY,
    .phases = {"exchange", "reduce"},
    .state_size = sizeof(struct state),
    .start = start,
    .reduced_values = SUMS,
    .kept_vectors = VECTORS,
};
