/* Shared unknowns: how the agents come nearer to the answer, and whether they have stalled.
 *
 * The observer looks at iterations 1,024, 2,048, 4,096 and so on. A window between two looks is
 * flat if the farthest agent's distance has hardly changed. That is a stall only if the agents had
 * their chances in it, and made no progress. Otherwise the run goes on, and a later window decides.
 */
#ifndef OBSERVER_APPROACH_H
#define OBSERVER_APPROACH_H

#include "observer/history.h"

/* Start from {0}. */
struct approach {
    int64_t next_look;
    double first;       /* the distance at iteration 0, or the scale if that is more */
    double least, most; /* since the last look */
    double total;       /* of all the agents' distances, at the last look */
};

/* Takes each iteration's distance in turn, and keeps the outcome's `stall`. A run that has stalled
 * is at DCG_ITERATION_LIMIT. It is a collective. */
dcg_verdict approach_verdict(struct approach *seen, const struct history *history, double distance,
                             int64_t iteration);

static inline bool approach_is_near(const struct job *job, double distance) {
    return distance / job->shared.scale <= job->test.tolerance || distance <= job->test.absolute;
}

#endif
