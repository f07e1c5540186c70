/* Conjugate gradients with one product and one tree reduction per iteration (Chronopoulos and
 * Gear). With u the preconditioned residual and w = Au:
 *
 *     p = u + beta p      q = w + beta q      x += alpha p      r -= alpha q
 *
 * That r drifts from b - Ax, so convergence is confirmed on the true residual, and the iteration
 * starts again from it if it falls short. A confirmation asks for the same communications as an
 * iteration, so one column or component can confirm while others iterate. */
#include "solver/compile.h"
#include "solver/recurrence.h"

enum { EXCHANGE, REDUCE };
enum { GAMMA, DELTA, RR, SUMS };

struct state {
    double x, r, w, p, q, scale;
    double bb; /* from here on, the same in every agent */
    cg_memory last;
    cg_lengths lengths;
};

static dcg_next share_sums(dcg_agent *me);

static dcg_next multiply_residual(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    return dcg_multiply(me, s->scale * s->r, EXCHANGE, share_sums);
}

static dcg_next judge_true_residual(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const dcg_verdict verdict = dcg_judge(me, dcg_total(me, RR), s->bb);
    if (verdict != DCG_RUNNING) {
        return dcg_finish(me, verdict);
    }
    s->last = (cg_memory){0};
    return multiply_residual(me);
}

static dcg_next share_true_residual(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->r = dcg_rhs(me) - dcg_product(me);
    const double sums[SUMS] = {[RR] = s->r * s->r};
    dcg_contribute(me, DCG_SUM, sums, SUMS, REDUCE);
    return dcg_reduce(me, judge_true_residual);
}

static dcg_next confirm(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    return dcg_multiply(me, s->x, EXCHANGE, share_true_residual);
}

/* False if there is no step to take. */
static bool find_lengths(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double rr = dcg_total(me, RR);
    s->bb = s->bb == 0 ? rr : s->bb;
    if (dcg_judge(me, rr, s->bb) != DCG_RUNNING) {
        return false;
    }
    s->lengths = cg_advance(&s->last, dcg_total(me, GAMMA), dcg_total(me, DELTA), rr, s->bb);
    return s->lengths.advice == CG_STEP;
}

static dcg_next advance(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->p = s->scale * s->r + s->lengths.beta * s->p;
    s->q = s->w + s->lengths.beta * s->q;
    s->x += s->lengths.alpha * s->p;
    s->r -= s->lengths.alpha * s->q;
    dcg_record(me, s->x, s->r);
    return multiply_residual(me);
}

static dcg_next update(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    const bool at_start = s->bb == 0;
    if (find_lengths(me)) {
        return advance(me);
    }
    const dcg_verdict verdict = dcg_judge(me, dcg_total(me, RR), s->bb);
    if (verdict != DCG_RUNNING) {
        return verdict == DCG_CONVERGED && !at_start ? confirm(me) : dcg_finish(me, verdict);
    }
    return s->lengths.advice == CG_RESTART ? confirm(me) : dcg_finish(me, DCG_BREAKDOWN);
}

static dcg_next share_sums(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double u = s->scale * s->r;
    s->w = dcg_product(me);
    const double sums[SUMS] = {[GAMMA] = s->r * u, [DELTA] = s->w * u, [RR] = s->r * s->r};
    dcg_contribute(me, DCG_SUM, sums, SUMS, REDUCE);
    return dcg_reduce(me, update);
}

static dcg_next start(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->scale = dcg_given(me, DCG_PRECONDITIONED) != 0 ? 1 / dcg_diagonal(me) : 1;
    s->r = dcg_rhs(me);
    dcg_record(me, s->x, s->r);
    return multiply_residual(me);
}

const dcg_solver solver_dcg_tree = {
    .name = "dcg-tree",
    .summary = "conjugate gradient with one tree reduction per iteration",
    .traits = DCG_STOPS_ITSELF | DCG_NEEDS_SYMMETRY | DCG_TAKES_PRECONDITION,
    .phases = {"exchange", "reduce"},
    .state_size = sizeof(struct state),
    .start = start,
    .reduced_values = SUMS,
};

COMPILE_WITH_SCALARS(compiled_dcg_tree, solver_dcg_tree, bb, share_sums, update, find_lengths,
                     advance);
