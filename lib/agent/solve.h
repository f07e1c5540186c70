/* One solve of a job, on this process's share of it. */
#ifndef AGENT_SOLVE_H
#define AGENT_SOLVE_H

#include "agent/outcome.h"

#include <dcg/run.h>

typedef struct {
    dcg_watch watch; /* may be NULL */
    void *context;
} watchman;

/* Fills `result`, whose arena the caller frees even on failure. If the job has several ranks they
 * all call this, and all succeed or fail together. */
bool job_solve(const job *work, watchman guard, outcome *result, dcg_error *error);

#endif
