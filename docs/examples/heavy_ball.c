/* Polyak's heavy ball: Richardson's iteration with a share of the last move added to each.
 *
 *     move = alpha (b - Ax) + beta move        x += move
 */
#include <dcg/solver.h>

enum { EXCHANGE_X };  /* the phases, in the order of their names below */
enum { ALPHA, BETA }; /* the settings, likewise */

struct state {
    double x, move;
};

static dcg_next iterate(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double r = dcg_rhs(me) - dcg_product(me);
    dcg_record(me, s->x, r);
    s->move = dcg_setting_value(me, ALPHA) * r + dcg_setting_value(me, BETA) * s->move;
    s->x += s->move;
    return dcg_multiply(me, s->x, EXCHANGE_X, iterate);
}

const dcg_solver dcg_plugin = {
    .name = "heavy-ball",
    .summary = "Polyak's heavy ball with a fixed step",
    .phases = {"exchange x"},
    /* Each has a name, a default, a least and a greatest value, and help. */
    .settings = {[ALPHA] = {"alpha", 0.2, 0, 1e6, "the step along the residual"},
                 [BETA] = {"beta", 0.5, 0, 1, "the share of the last move that is kept"}},
    .state_size = sizeof(struct state),
    .start = iterate,
};
