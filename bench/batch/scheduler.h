/* Sharing a plan out among jobs, within the machine's cores and memory. A job is a process that
 * solves the slices that it is handed, on cores of its own. */
#ifndef BATCH_SCHEDULER_H
#define BATCH_SCHEDULER_H

#include "batch/slice.h"

/* How many of the jobs asked for the plan can use on this machine. It says why if cores or the mpi
 * engine make that fewer. */
int jobs_that_fit(const json_t *plan, int asked);

/* Runs a plan whose runs each have a "memory_share". Events come in no fixed order. When a run
 * fails or its job dies, the runs before it still finish, as they would with one job. Returns
 * EXIT_DONE, EXIT_INTERRUPTED, or EXIT_TROUBLE after RUN_FAILED. */
int schedule_jobs(const json_t *plan, const run_extras *wanted, int count, run_listener listener);

#endif
