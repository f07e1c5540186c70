/* Average consensus (Xiao and Boyd): x = Wx, from the agent's own value. */
#include <dcg/solver.h>

#include <string.h>

enum { X, WX, VECTORS };

static dcg_next update(dcg_agent *me);

static dcg_next share(dcg_agent *me) {
    dcg_record_x(me, dcg_vector(me, X));
    dcg_send(me, DCG_EVERYONE, dcg_vector(me, X), dcg_unknowns(me));
    return dcg_deliver(me, 0, update);
}

static dcg_next update(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    dcg_mix(me, dcg_vector(me, X), n, dcg_vector(me, WX));
    memcpy(dcg_vector(me, X), dcg_vector(me, WX), (size_t)n * sizeof(double));
    return share(me);
}

static dcg_next start(dcg_agent *me) {
    for (int k = 0; k < dcg_unknowns(me); k++) {
        dcg_vector(me, X)[k] = dcg_row(me, k, NULL);
    }
    return share(me);
}

static const char *declines(const dcg_shape *shape) {
    return shape->average ? NULL : "is for averages; try push-sum or extra";
}

const dcg_solver solver_consensus = {
    .name = "consensus",
    .summary = "averaging, in which each agent repeatedly mixes with its neighbours",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_MIXING | DCG_SENDS_TO_ALL | DCG_TOLERATES_STALE,
    .phases = {"mix"},
    .start = start,
    .declines = declines,
    .kept_vectors = VECTORS,
    .sent_vectors = 1,
};
