/* A localization's positions against the measured ranges. */
#ifndef JUDGE_RANGES_H
#define JUDGE_RANGES_H

#include "judge/judge.h"

/* Misfits, as fractions of the longest link. */
static const double EXACT = 1e-3;    /* below this, the ranges are met */
static const double ORDINARY = 0.05; /* what ranging hardware gives */
static const double RUINOUS = 0.15;  /* above this, the positions are useless */

/* What an agent of a localization is to this run's solver. */
static inline role run_role(const dcg_run *run, int agent) {
    return problem_role(run->problem, agent) == ROLE_ANCHOR ? ROLE_ANCHOR
           : run->job.system.unknown[agent] >= 0            ? ROLE_FREE
                                                            : ROLE_UNPLACED;
}

/* Relative to the problem's origin. NULL for an agent that has not been placed. */
const double *estimate_of(const dcg_run *run, int agent);

/* Fills the check's `misfit`, `scatter`, `worst_link` and `scale`. If the run has converged, it
 * goes on to assess_mirror, which fills `mirrored`. */
void assess_ranges(dcg_run *run);
void assess_mirror(dcg_run *run);

void warn_of_mirror(const dcg_run *run, notes *warnings);
void warn_of_movement(const dcg_run *run, notes *warnings);

#endif
