/* Carrying out a plan (plan/sweep.h), for every command that runs solvers. */
#ifndef BATCH_BATCH_H
#define BATCH_BATCH_H

#include <dcg/run.h>

#include <jansson.h>

typedef struct {
    const json_t *plan;
    unsigned keep;

    /* What to deliver with a result: a bit for each dcg_run_part. With one job, `deliver` may
     * change it. NULL for nothing. */
    const unsigned *parts;
    int jobs;               /* runs at once; with more than 1, the plan needs batch_dry_run first */
    bool solvers_are_fixed; /* so no other is suggested */

    /* Gains a "name" and "reason" for each run whose solver does not apply, in the plan's order. */
    json_t *skipped;

    /* Likewise for each run whose solver made a mistake. That is said, and the rest go on. */
    json_t *faults;

    /* Gets each run's result, which it may keep with json_incref. `complete` is false for one that
     * was cut short by an interrupt or by another run's failure. With several jobs, results come in
     * any order. `parts` has the texts that were asked for, by dcg_run_part, or else NULL. */
    void (*deliver)(void *context, json_t *record, const char *const *parts, bool complete);

    /* Told of a wait of about `seconds` in which nothing is delivered. May be NULL. */
    void (*waiting)(void *context, double seconds);
    void *context;

    /* If the plan has one problem, batch_dry_run leaves it here, and batch_run takes it. The caller
     * frees whatever remains. May be NULL. */
    dcg_problem **kept_problem;

    /* While this is true, an interrupt waits for set-up to end. May be NULL. */
    const bool *unsaved;
} batch;

/* Sets up every run without solving any, and gives up at the first that is wrong. Each planned run
 * gains "inputs", the hashes of its files as they are now, and what batch_run plans by. */
void batch_dry_run(const batch *work);

/* Returns EXIT_DONE once every run has been tried, whatever `faults` has gained. Otherwise
 * EXIT_INTERRUPTED, or EXIT_TROUBLE after saying which run failed and why. */
int batch_run(const batch *work);

#endif
