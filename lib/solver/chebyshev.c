/* Chebyshev iteration on the given spectrum: CG's worst-case rate with no inner products. */
#include "solver/compile.h"
#include "solver/recurrence.h"

enum { EXCHANGE_X };

struct state {
    double x, scale;
    chebyshev recurrence;
};

static dcg_next iterate(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double r = dcg_rhs(me) - dcg_product(me);
    dcg_record(me, s->x, r);
    s->x += chebyshev_move(&s->recurrence, s->scale * r);
    return dcg_multiply(me, s->x, EXCHANGE_X, iterate);
}

static dcg_next start(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->scale = dcg_given(me, DCG_PRECONDITIONED) != 0 ? 1 / dcg_diagonal(me) : 1;
    s->recurrence = chebyshev_on(dcg_given(me, DCG_LAMBDA_MIN), dcg_given(me, DCG_LAMBDA_MAX));
    return iterate(me);
}

const dcg_solver solver_chebyshev = {
    .name = "chebyshev",
    .summary = "Chebyshev iteration on the given spectrum, one round per iteration",
    .traits = DCG_NEEDS_SPECTRUM | DCG_TAKES_PRECONDITION,
    .phases = {"exchange x"},
    .state_size = sizeof(struct state),
    .start = start,
};

COMPILE(compiled_chebyshev, solver_chebyshev, iterate);
