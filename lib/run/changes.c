/* The changes to the network during a run: the "crashed" and "changes_met" fields. */
#include "problem/json.h"
#include "run/result.h"

#include <string.h>

/* More marks than this would hide a curve. */
enum { MOST_LISTED = 32 };

/* On the clock by which its solver meets changes. */
static int64_t rounds_met(const dcg_run *run) {
    return run->job.stale ? outcome_own_rounds(&run->outcome) : outcome_total(&run->outcome).rounds;
}

bool has_crashed(const dcg_run *run, int agent) {
    return changes_has_crashed(&run->job.links.changes, agent, rounds_met(run));
}

/* The earliest distinct rounds, ascending. Returns how many there are. */
static int first_rounds(const dcg_run *run, int64_t rounds[MOST_LISTED + 1]) {
    const struct changes *plan = &run->job.links.changes;
    const int flips = plan->start[plan->first_agent + run->job.system.graph.agents];
    const int64_t end = rounds_met(run);
    int count = 0;
    for (int k = 0; k < flips; k++) {
        const int64_t round = plan->flips[k];
        int at = count;
        while (at > 0 && rounds[at - 1] > round) {
            at--;
        }
        if (round != BEFORE_ALL && round < end && (at == 0 || rounds[at - 1] != round)) {
            memmove(&rounds[at + 1], &rounds[at], (size_t)(count - at) * sizeof *rounds);
            rounds[at] = round;
            count += count < MOST_LISTED;
        }
    }
    return count;
}

void put_changes(json_t **json, const dcg_run *run) {
    const struct changes *plan = &run->job.links.changes;
    if (!options_describe_changes(run->options)) {
        return;
    }
    int64_t rounds[MOST_LISTED + 1];
    const int count = plan->start ? first_rounds(run, rounds) : 0;
    json_t *list = json_array();
    for (int k = 0; k < count; k++) {
        json_push(&list, json_pack("{sI si}", "round", (json_int_t)rounds[k], "crashed",
                                   changes_crashed(plan, rounds[k] + 1) -
                                       changes_crashed(plan, rounds[k])));
    }
    json_put(json, "crashed", json_integer(changes_crashed(plan, rounds_met(run))));
    json_put(json, "changes_met", list);
}
