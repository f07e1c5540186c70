/* Jacobi's method as a user would write it, to be timed against the built-in one. */
#include <dcg/solver.h>

enum { EXCHANGE_X };

static dcg_next iterate(dcg_agent *me) {
    double *x = dcg_state(me);
    const double r = dcg_rhs(me) - dcg_product(me);
    dcg_record(me, *x, r);
    *x += dcg_given(me, DCG_OMEGA) * r / dcg_diagonal(me);
    return dcg_multiply(me, *x, EXCHANGE_X, iterate);
}

const dcg_solver dcg_plugin = {
    .name = "own-jacobi",
    .summary = "Jacobi's method, as a plugin",
    .traits = DCG_NEEDS_DIAGONAL | DCG_TAKES_OMEGA,
    .phases = {"exchange x"},
    .state_size = sizeof(double),
    .start = iterate,
};
