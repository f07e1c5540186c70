/* Jacobi's method, in which one agent does extra work in every round. A profile should find it. */
#include <dcg/solver.h>

#include <time.h>

enum { EXCHANGE_X };
enum { WHO, EXTRA }; /* the settings, in the order of their names below */

struct state {
    double x;
};

static double seconds(void) {
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static dcg_next iterate(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double who = dcg_setting_value(me, WHO);
    if (who < 0 || who == dcg_index(me, DCG_SELF)) {
        const double until = seconds() + dcg_setting_value(me, EXTRA);
        while (seconds() < until) {
        }
    }
    const double r = dcg_rhs(me) - dcg_product(me);
    dcg_record(me, s->x, r);
    s->x += r / dcg_diagonal(me);
    return dcg_multiply(me, s->x, EXCHANGE_X, iterate);
}

const dcg_solver dcg_plugin = {
    .name = "slow-agent",
    .summary = "Jacobi's method with extra work for one agent",
    .phases = {"exchange x"},
    .settings = {{"who", 5, -1, 1e9, "the agent that does it, from 0; -1 for all"},
                 {"extra", 0.002, 0, 1, "its seconds in each round"}},
    .state_size = sizeof(struct state),
    .start = iterate,
};
