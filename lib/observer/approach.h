/* Shared unknowns: how the agent that is farthest from the answer comes nearer to it. */
#ifndef OBSERVER_APPROACH_H
#define OBSERVER_APPROACH_H

#include "job/job.h"

/* Start from {0}. */
struct approach {
    double first; /* the distance at iteration 0 */
    int64_t next_look;
    double least, most; /* since the last power of two */
    bool stuck;         /* at the last power of two */
};

/* Takes each iteration's distance in turn. A run that has stalled is at DCG_ITERATION_LIMIT. */
dcg_verdict approach_verdict(struct approach *seen, const struct job *job, double distance,
                             int64_t iteration);

static inline bool approach_is_near(const struct job *job, double distance) {
    return distance / job->shared.scale <= job->test.tolerance || distance <= job->test.absolute;
}

#endif
