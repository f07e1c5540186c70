/* Carrying out a plan (suite/sweep.h), for every command that runs solvers. */
#ifndef SUITE_BATCH_H
#define SUITE_BATCH_H

#include <dcg/run.h>

#include <jansson.h>

typedef struct {
    const json_t *plan;
    unsigned keep;
    json_t *skipped; /* gains a "name" and "reason" for each run whose solver does not apply */

    /* Gets each run's result, which it may keep with json_incref. `complete` is false for one that
     * was cut short by an interrupt or by another run's failure. */
    void (*deliver)(void *context, json_t *record, const dcg_run *run, bool complete);
    void *context;

    /* While this is true, an interrupt waits for set-up to end. May be NULL. */
    const bool *unsaved;
} batch;

/* Sets up every run without solving any, and gives up at the first that is wrong. Each planned run
 * gains "inputs", the hashes of its files as they are now. */
void batch_rehearse(const batch *work);

/* The runs of one problem are set up together and their repeats interleaved, so that drift in the
 * machine's speed falls on all alike. Gives up on a set-up that fails. Returns EXIT_DONE,
 * EXIT_INTERRUPTED, or EXIT_TROUBLE after saying why a solve failed. */
int batch_run(const batch *work);

#endif
