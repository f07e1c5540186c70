/* The two methods in which every agent moves at once along r = b - Ax:
 *
 *     Jacobi:  x_i += omega r_i / A_ii        Richardson:  x_i += omega r_i
 */
#include "solver/compile.h"

enum { EXCHANGE_X };

struct state {
    double x;
};

static inline dcg_next relax(dcg_agent *me, double r, double scale, dcg_step next) {
    struct state *s = dcg_state(me);
    dcg_record(me, s->x, r);
    s->x += dcg_given(me, DCG_OMEGA) * r / scale;
    return dcg_multiply(me, s->x, EXCHANGE_X, next);
}

static dcg_next jacobi(dcg_agent *me) {
    return relax(me, dcg_rhs(me) - dcg_product(me), dcg_diagonal(me), jacobi);
}

static dcg_next richardson(dcg_agent *me) {
    return relax(me, dcg_rhs(me) - dcg_product(me), 1, richardson);
}

const dcg_solver solver_jacobi = {
    .name = "jacobi",
    .summary = "every agent relaxes its own equation at once",
    .traits = DCG_NEEDS_DIAGONAL | DCG_TAKES_OMEGA | DCG_TOLERATES_STALE,
    .phases = {"exchange x"},
    .state_size = sizeof(struct state),
    .start = jacobi,
};

const dcg_solver solver_richardson = {
    .name = "richardson",
    .summary = "a fixed step along the residual, by default the optimal one",
    .traits = DCG_NEEDS_SPECTRUM | DCG_TAKES_OMEGA | DCG_TOLERATES_STALE,
    .phases = {"exchange x"},
    .state_size = sizeof(struct state),
    .start = richardson,
};

COMPILE(compiled_simultaneous, solver_jacobi, jacobi, richardson);
