/* What an agent tells the observer. The loop over steps passes it on. */
#include "agent/handle.h"

#include <stdio.h>
#include <string.h>

/* From the traits, which a compiled loop knows at compile time. */
static bool is_fit(const dcg_agent *me) {
    return me->traits & DCG_FITS_RANGES;
}

/* A column that has stopped is frozen. */
static void keep_x(dcg_agent *me, const double *x) {
    const int columns = me->lane.many_columns ? me->columns : 1;
    const bool owns_unknown = !me->unknown || me->unknown[agent_index(me)] >= 0;
    for (int k = 0; owns_unknown && k < columns; k++) {
        if (!me->lane.many_columns || me->subproblems[k].verdict == DCG_RUNNING) {
            me->lane.x[me->lane.at + (size_t)k * me->plane] = x[k];
        }
    }
}

/* The observer's comparison is made here, while x is in the cache. The step never sees it. */
static void record_whole(dcg_agent *me, const double *x) {
    const size_t n = (size_t)me->unknowns;
    memcpy(me->lane.x + (size_t)me->lane.local * n, x, n * sizeof *x);
    me->lane.residual = shared_distance(x, me->answer, me->unknowns);
    dcg_count_record(&me->lane);
}

void dcg_record_x(dcg_agent *me, const double *x) {
    if (agent_shares_unknowns(me)) {
        record_whole(me, x);
        return;
    }
    if (is_fit(me)) {
        dcg_misuse("called dcg_record_x, but a fit has no b - Ax; use dcg_record_fit");
    }
    if (agent_has_block(me)) {
        block_store_record(&me->rows->blocks, me->subdomain, me->lane.local, me->column, x);
    } else {
        keep_x(me, x);
    }
    dcg_count_record(&me->lane);
    me->lane.done |= RECORDED_X_ALONE;
}

void dcg_record_fit(dcg_agent *me, const double *position, double residual) {
    agent_require(is_fit(me), "dcg_record_fit", "DCG_FITS_RANGES");
    keep_x(me, position);
    me->lane.residual = residual;
    dcg_count_record(&me->lane);
}

/* The observer's count of this agent's own records saves keeping one in every lane. */
dcg_verdict dcg_judge(const dcg_agent *me, double rr, double bb) {
    return stop_test_verdict(&me->test, rr, bb, *me->records - 1);
}

dcg_next dcg_finish(dcg_agent *me, dcg_verdict verdict) {
    (void)me;
    return (dcg_next){NULL, request_for(OP_FINISH, 0, (int)verdict)};
}

dcg_next dcg_break_down(dcg_agent *me, const char *reason) {
    incident given = {.agent = agent_index(me), .round = *me->rounds};
    snprintf(given.text, sizeof given.text, "%s", reason ? reason : "");
    incident_merge(me->breakdown, &given);
    return dcg_finish(me, DCG_BREAKDOWN);
}
