/* Carrying out a plan (plan/sweep.h), for every command that runs solvers. */
#ifndef BATCH_BATCH_H
#define BATCH_BATCH_H

#include "batch/ledger.h"
#include "batch/workspace.h"

/* The caller fills the fields down to `book`, and leaves the rest zero. */
typedef struct {
    const json_t *plan;
    run_extras wanted;      /* with one job, `deliver` may change the parts */
    int jobs;               /* runs at once; with more than 1, the plan needs batch_dry_run first */
    bool solvers_are_fixed; /* so no other is suggested */

    /* Gains a "name" and "reason" for each run whose solver does not apply, in the plan's order. */
    json_t *skipped;

    /* Gains those for each run whose solver made a mistake. That is said, and the rest go on. May
     * be NULL. */
    json_t *faults;

    /* Gets RUN_FINISHED or RUN_CUT_SHORT with each run's result, which it may keep with
     * json_incref. With several jobs, results come in any order. */
    void (*deliver)(void *context, json_t *record, const run_event *ending);
    void *context;

    /* Is saved during long waits. While it has unsaved runs, an interrupt waits for set-up to end.
     * May be NULL. */
    ledger *book;

    size_t fault_count;
    dcg_problem *kept_problem; /* by batch_dry_run for batch_run, if the plan has only one */
} batch;

/* Sets up every run without solving any, and gives up at the first that is wrong. Each planned run
 * gains "inputs", the hashes of its files as they are now, and what batch_run plans by. */
void batch_dry_run(batch *work);

/* Returns EXIT_DONE once every run has been tried, whatever its faults. Otherwise EXIT_INTERRUPTED,
 * or EXIT_TROUBLE after saying which run failed and why. */
int batch_run(batch *work);

#endif
