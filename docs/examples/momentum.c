/* Polyak's heavy ball: Richardson's iteration with a share of the last move added to each.
 *
 *     move = alpha (b - Ax) + beta move        x += move
 */
#include <dcg/solver.h>

#include <math.h>

enum { EXCHANGE_X }; /* the phases, in the order of their names below */

struct state {
    double x, move;
    double alpha, beta;
};

static dcg_next iterate(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double r = dcg_rhs(me) - dcg_product(me);
    dcg_record(me, s->x, r);
    s->move = s->alpha * r + s->beta * s->move;
    s->x += s->move;
    return dcg_multiply(me, s->x, EXCHANGE_X, iterate);
}

static dcg_next start(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double low = sqrt(dcg_given(me, DCG_LAMBDA_MIN));
    const double high = sqrt(dcg_given(me, DCG_LAMBDA_MAX));
    s->alpha = 4 / ((high + low) * (high + low));
    s->beta = s->alpha * (high - low) * (high - low) / 4;
    return iterate(me);
}

const dcg_solver dcg_plugin = {
    .name = "momentum",
    .summary = "Polyak's heavy ball on the given spectrum",
    .traits = DCG_NEEDS_SPECTRUM,
    .phases = {"exchange x"},
    .state_size = sizeof(struct state),
    .start = start,
};
