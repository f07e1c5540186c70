/* One solve of a job, on this rank's part of it. */
#ifndef SOLVE_SOLVE_H
#define SOLVE_SOLVE_H

#include "observer/supervision.h"

#include <dcg/run.h>

struct assembly;

typedef struct {
    dcg_watch watch; /* may be NULL */
    void *context;
    fault_listener faults;

    /* For a solver in an interpreter: the life of its one worker. Otherwise NULL. */
    void (*live)(void *run, struct assembly *assembly);
    void *run;
} watcher;

/* Fills `outcome`, whose arena the caller frees even on failure. A solver's mistake is no failure
 * here: it is in the outcome. If the job has several ranks they all call this, and all succeed or
 * fail together. */
bool job_solve(const struct job *job, watcher caller, struct outcome *outcome, dcg_error *error);

#endif
