/* The two methods that find only an average. Each agent's x starts as its own value. */
#include "solver/compile.h"

enum { X, WX, VECTORS };

static void take_own_value(dcg_agent *me) {
    for (int k = 0; k < dcg_unknowns(me); k++) {
        dcg_vector(me, X)[k] = dcg_row(me, k, NULL);
    }
}

static const char *declines(const dcg_shape *shape) {
    return shape->average ? NULL : "is for averages; try push-sum or extra";
}

/* ---- Average consensus (Xiao and Boyd): x = Wx ---- */

/* Its kept vectors, for the one unknown that it is compiled for. */
struct state {
    double vectors[VECTORS];
};

static dcg_next mix(dcg_agent *me);

static dcg_next share(dcg_agent *me) {
    dcg_record_x(me, dcg_vector(me, X));
    dcg_send(me, DCG_EVERYONE, dcg_vector(me, X), dcg_unknowns(me));
    return dcg_deliver(me, 0, mix);
}

static dcg_next mix(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    dcg_mix(me, dcg_vector(me, X), n, dcg_vector(me, WX));
    memcpy(dcg_vector(me, X), dcg_vector(me, WX), (size_t)n * sizeof(double));
    return share(me);
}

static dcg_next start_consensus(dcg_agent *me) {
    take_own_value(me);
    return share(me);
}

const dcg_solver solver_consensus = {
    .name = "consensus",
    .summary = "averaging, in which each agent repeatedly mixes with its neighbours",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_MIXING | DCG_SENDS_TO_ALL | DCG_TOLERATES_STALE,
    .phases = {"mix"},
    .start = start_consensus,
    .declines = declines,
    .kept_vectors = VECTORS,
    .sent_vectors = 1,
};

COMPILE(compiled_consensus, solver_consensus, mix);

/* ---- Synchronous randomized gossip (Boyd, Ghosh, Prabhakar and Shah) ----
 *
 * Each agent calls a random neighbour with probability 1/2. One that did not call answers one of
 * its callers, and the two take their mean. The state is the neighbour that it called, or -1. */

enum { CALL, ANSWER };

static void take_mean(dcg_agent *me, dcg_message other) {
    double *x = dcg_vector(me, X);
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
    const int *callee = dcg_state(me);
    if (*callee >= 0 && dcg_received(me, *callee).fresh) {
        take_mean(me, dcg_received(me, *callee));
    }
    return call(me);
}

static dcg_next answer(dcg_agent *me) {
    const int *callee = dcg_state(me);
    const int callers = *callee >= 0 ? 0 : count_senders(me);
    if (callers > 0) {
        const int caller = sender_at(me, (int)(dcg_random(me) * callers));
        dcg_send(me, caller, dcg_vector(me, X), dcg_unknowns(me));
        take_mean(me, dcg_received(me, caller));
    }
    return dcg_deliver(me, ANSWER, hear_answer);
}

static dcg_next call(dcg_agent *me) {
    int *callee = dcg_state(me);
    dcg_record_x(me, dcg_vector(me, X));
    const bool calls = dcg_degree(me) > 0 && dcg_random(me) < 0.5;
    *callee = calls ? (int)(dcg_random(me) * dcg_degree(me)) : -1;
    if (calls) {
        dcg_send(me, *callee, dcg_vector(me, X), dcg_unknowns(me));
    }
    return dcg_deliver(me, CALL, answer);
}

static dcg_next start_gossip(dcg_agent *me) {
    take_own_value(me);
    return call(me);
}

const dcg_solver solver_gossip = {
    .name = "gossip",
    .summary = "averaging, in which random pairs of neighbours take their mean",
    .traits = DCG_FOR_SHARED,
    .phases = {"call", "answer"},
    .state_size = sizeof(int),
    .start = start_gossip,
    .declines = declines,
    .kept_vectors = 1,
    .sent_vectors = 1,
};
