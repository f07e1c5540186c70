/* Why an iteration on linear equations did not converge. */
#ifndef JUDGE_ITERATION_H
#define JUDGE_ITERATION_H

#include "judge/judge.h"

/* The built-in solvers that stop themselves all run conjugate gradients. On exact values those fail
 * only because of the matrix. Nothing of the sort is known of a user's solver. */
static inline bool runs_cg(const dcg_run *run) {
    return run->job.built_in && job_has(&run->job, DCG_STOPS_ITSELF);
}

/* A kind's `explain`. */
void explain_iteration(const dcg_run *run, notes *advice);

#endif
