/* The changes to the network during a run: the "crashed" and "changes_met" fields. */
#include "run/result.h"

/* More marks than this would hide a curve. */
enum { MOST_LISTED = 32 };

/* On the clock by which its solver meets changes. */
static int64_t rounds_met(const dcg_run *run) {
    return run->job.stale ? outcome_own_rounds(&run->outcome) : outcome_total(&run->outcome).rounds;
}

bool has_crashed(const dcg_run *run, int agent) {
    return changes_has_crashed(&run->job.links.changes, agent, rounds_met(run));
}

/* The first round after that one in which anything changes, or NEVER. */
static int64_t next_change(const struct job *job, int64_t after) {
    const struct changes *plan = &job->links.changes;
    const int flips = plan->start ? plan->start[plan->first_agent + job->system.graph.agents] : 0;
    int64_t next = NEVER;
    for (int k = 0; k < flips; k++) {
        next = plan->flips[k] > after && plan->flips[k] < next ? plan->flips[k] : next;
    }
    return next;
}

void put_changes(json_t **json, const dcg_run *run) {
    const struct changes *plan = &run->job.links.changes;
    if (!options_describe_changes(run->options)) {
        return;
    }
    json_t *list = json_array();
    int64_t round = next_change(&run->job, BEFORE_ALL);
    for (int k = 0; k < MOST_LISTED && round < rounds_met(run); k++) {
        json_push(&list,
                  json_pack("{sI si}", "round", (json_int_t)round, "crashed",
                            changes_crashed(plan, round + 1) - changes_crashed(plan, round)));
        round = next_change(&run->job, round);
    }
    json_put(json, "crashed", json_integer(changes_crashed(plan, rounds_met(run))));
    json_put(json, "changes_met", list);
}
