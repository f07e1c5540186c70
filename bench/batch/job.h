/* A job: a process that solves the slices of a plan that it is handed, on cores of its own. */
#ifndef BATCH_JOB_H
#define BATCH_JOB_H

#include "batch/slice.h"
#include "system/child.h"

/* Starts job `index` of `count`. False, with errno set, if it cannot. */
bool job_start(child *job, const json_t *plan, unsigned keep, unsigned parts, int index, int count);

/* Hands over the runs first .. end - 1. The job sends their events, and then an outcome
 * (batch/event.h). It goes instead after RUN_FAILED, or after SIGTERM once it has told of the run
 * that it was solving. */
void job_assign(const child *job, size_t first, size_t end);

#endif
