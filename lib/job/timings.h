/* The times of a run's solves, and whether other work on the machine disturbed them. */
#ifndef JOB_TIMINGS_H
#define JOB_TIMINGS_H

#include "job/outcome.h"

/* Start with room in the two arrays, and the rest zero. */
struct timings {
    double *wall, *cpu; /* by solve, in seconds */
    int count;
    int judged, disturbed; /* of those solves */

    /* Idle time is coarse, so short solves are judged together, once they have lasted enough. */
    struct {
        int solves;
        int64_t ns, capacity_ns, others_ns;
    } pending;
};

void timings_add(struct timings *all, const struct outcome *solved);

/* Whether other work took over a fifth of the workers' CPUs in half of the judged solves. */
static inline bool timings_are_disturbed(const struct timings *all) {
    return all->judged > 0 && 2 * all->disturbed >= all->judged;
}

#endif
