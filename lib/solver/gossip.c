/* Synchronous randomized gossip (Boyd, Ghosh, Prabhakar and Shah). Each agent calls a random
 * neighbour with probability 1/2. One that did not call answers one of its callers, and the two
 * take their mean. */
#include <dcg/solver.h>

enum { CALL, ANSWER };

struct state {
    int callee; /* or -1 */
};

static void take_mean(dcg_agent *me, dcg_message other) {
    double *x = dcg_vector(me, 0);
    for (int k = 0; k < other.count; k++) {
        x[k] = (x[k] + other.values[k]) / 2;
    }
}

static int count_senders(const dcg_agent *me) {
    int senders = 0;
    for (int j = 0; j < dcg_degree(me); j++) {
        senders += dcg_received(me, j).fresh;
    }
    return senders;
}

/* The neighbour that is at this place among those from which a message has just come. */
static int sender_at(const dcg_agent *me, int place) {
    int j = 0;
    while (!dcg_received(me, j).fresh || place-- > 0) {
        j++;
    }
    return j;
}

static dcg_next call(dcg_agent *me);

static dcg_next hear_answer(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    if (s->callee >= 0 && dcg_received(me, s->callee).fresh) {
        take_mean(me, dcg_received(me, s->callee));
    }
    return call(me);
}

static dcg_next answer(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    const int callers = s->callee >= 0 ? 0 : count_senders(me);
    if (callers > 0) {
        const int caller = sender_at(me, (int)(dcg_random(me) * callers));
        dcg_send(me, caller, dcg_vector(me, 0), dcg_unknowns(me));
        take_mean(me, dcg_received(me, caller));
    }
    return dcg_deliver(me, ANSWER, hear_answer);
}

static dcg_next call(dcg_agent *me) {
    struct state *s = dcg_state(me);
    dcg_record_x(me, dcg_vector(me, 0));
    const bool calls = dcg_degree(me) > 0 && dcg_random(me) < 0.5;
    s->callee = calls ? (int)(dcg_random(me) * dcg_degree(me)) : -1;
    if (calls) {
        dcg_send(me, s->callee, dcg_vector(me, 0), dcg_unknowns(me));
    }
    return dcg_deliver(me, CALL, answer);
}

static dcg_next start(dcg_agent *me) {
    for (int k = 0; k < dcg_unknowns(me); k++) {
        dcg_vector(me, 0)[k] = dcg_row(me, k, NULL);
    }
    return call(me);
}

static const char *declines(const dcg_shape *shape) {
    return shape->average ? NULL : "is for averages; try push-sum or extra";
}

const dcg_solver solver_gossip = {
    .name = "gossip",
    .summary = "averaging, in which random pairs of neighbours take their mean",
    .traits = DCG_FOR_SHARED,
    .phases = {"call", "answer"},
    .state_size = sizeof(struct state),
    .start = start,
    .declines = declines,
    .kept_vectors = 1,
    .sent_vectors = 1,
};
