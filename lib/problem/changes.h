/* When links and agents are down. docs/changes.md has the model. */
#ifndef PROBLEM_CHANGES_H
#define PROBLEM_CHANGES_H

#include <stdbool.h>
#include <stdint.h>

#define NEVER INT64_MAX

/* A round before the first, in which nothing is down but the missing directions of one-way links.
 */
enum { BEFORE_ALL = -1 };

/* All zero for a network that stays as it is. */
struct changes {
    double outage;
    int outage_rounds;

    /* The timeline, if there is one. Its subjects are the arcs, and then the agents. Subject s goes
     * down in round flips[start[s]], comes up in the next of its flips, and so on. */
    int *start;
    int64_t *flips;
    int first_agent;    /* among the subjects */
    int64_t last_round; /* of any flip */
    bool one_way;       /* some arc is gone from BEFORE_ALL */
    bool loses_some;    /* some link or agent goes for good */
    bool stops_agents;  /* some agent is down at some time */

    /* The rounds in which agents go for good, ascending, with one entry for each agent. Once k of
     * them have gone, x* is the kth whole vector of `answers`. */
    int crashes;
    int64_t *crash_rounds;
    double *answers;
};

static inline bool changes_happen(const struct changes *plan) {
    return plan->outage > 0 || plan->start;
}

/* Whether some link, direction or agent is missing for good. */
static inline bool changes_are_permanent(const struct changes *plan) {
    return plan->loses_some || plan->one_way;
}

/* The round from which a subject is gone, or NEVER. */
static inline int64_t changes_gone_from(const struct changes *plan, int subject) {
    return plan->start && (plan->start[subject + 1] - plan->start[subject]) % 2
               ? plan->flips[plan->start[subject + 1] - 1]
               : NEVER;
}

/* Whether one agent has crashed, and how many have, once `rounds` rounds have ended. */

static inline bool changes_has_crashed(const struct changes *plan, int agent, int64_t rounds) {
    return plan->crashes > 0 && changes_gone_from(plan, plan->first_agent + agent) < rounds;
}

static inline int changes_crashed(const struct changes *plan, int64_t rounds) {
    int low = 0;
    for (int high = plan->crashes; low < high;) {
        const int middle = low + (high - low) / 2;
        if (plan->crash_rounds[middle] < rounds) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

#endif
