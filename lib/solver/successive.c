/* The methods in which agents move one after another. All are accelerated over-relaxation:
 *
 *     x_i += (gamma r_now + (omega - gamma) r_before) / A_ii
 *
 * r_before is the agent's residual when the sweep began, and r_now that at its turn, with new
 * values from earlier neighbours. SOR has gamma = omega, and Gauss-Seidel has both 1. The symmetric
 * forms follow each forward sweep with a backward one. */
#include "solver/compile.h"

enum { FORWARD_SWEEP, BACKWARD_SWEEP };

struct state {
    double x, r_before;
};

static double take_turn(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double gamma = dcg_given(me, DCG_GAMMA);
    const double r_now = dcg_rhs(me) - dcg_product(me);
    s->x += (gamma * r_now + (dcg_given(me, DCG_OMEGA) - gamma) * s->r_before) / dcg_diagonal(me);
    return s->x;
}

static inline dcg_next sweep_forward(dcg_agent *me, dcg_step next) {
    struct state *s = dcg_state(me);
    s->r_before = dcg_rhs(me) - dcg_product(me);
    dcg_record(me, s->x, s->r_before);
    return dcg_sweep(me, DCG_FORWARD, FORWARD_SWEEP, next);
}

static dcg_next one_way(dcg_agent *me) {
    return sweep_forward(me, one_way);
}

static dcg_next both_ways(dcg_agent *me);

static dcg_next sweep_backward(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->r_before = dcg_rhs(me) - dcg_product(me);
    return dcg_sweep(me, DCG_BACKWARD, BACKWARD_SWEEP, both_ways);
}

static dcg_next both_ways(dcg_agent *me) {
    return sweep_forward(me, sweep_backward);
}

#define SUCCESSIVE(name_, summary_, takes, start_)                                         \
    {                                                                                      \
        .name = (name_), .summary = (summary_), .traits = DCG_NEEDS_DIAGONAL | (takes),    \
        .phases = {"forward sweep", "backward sweep"}, .state_size = sizeof(struct state), \
        .start = (start_), .turn = take_turn                                               \
    }

const dcg_solver solver_gauss_seidel =
    SUCCESSIVE("gauss-seidel", "agents update one after another, in a wavefront", 0, one_way);
const dcg_solver solver_sor =
    SUCCESSIVE("sor", "successive over-relaxation: Gauss-Seidel with a factor omega",
               DCG_TAKES_OMEGA, one_way);
const dcg_solver solver_ssor = SUCCESSIVE(
    "ssor", "symmetric sor: a forward sweep, then a backward sweep", DCG_TAKES_OMEGA, both_ways);
const dcg_solver solver_aor =
    SUCCESSIVE("aor", "accelerated over-relaxation: sor with a second factor, gamma",
               DCG_TAKES_OMEGA | DCG_TAKES_GAMMA, one_way);
const dcg_solver solver_saor =
    SUCCESSIVE("saor", "symmetric aor: a forward sweep, then a backward sweep",
               DCG_TAKES_OMEGA | DCG_TAKES_GAMMA, both_ways);

COMPILE(compiled_successive, solver_sor, one_way, both_ways);
