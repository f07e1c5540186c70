/* Solving on several ranks. */
#ifndef RUN_SERVICE_H
#define RUN_SERVICE_H

#include "prepare/run.h"

/* job_solve, after handing the job to the other ranks if it has any. */
bool lead_solve(const struct job *job, watcher caller, struct outcome *outcome, dcg_error *error);

#endif
