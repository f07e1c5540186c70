/* One problem and its runs in this process. All the command's solving is done here, a task at a
 * time, so that any task can be handed to another process (batch/host.h). */
#ifndef BATCH_WORKSPACE_H
#define BATCH_WORKSPACE_H

#include "batch/event.h"

#include <jansson.h>

/* Start with `plan` set, and the rest zero. */
typedef struct {
    json_t
        *plan; /* planned runs (plan/sweep.h); only "options", "section" and "variant" are read */
    dcg_problem *problem;
    dcg_run **runs; /* by place in `plan`; NULL unless it is open */
} workspace;

typedef enum {
    TASK_READ,     /* makes the problem, and tells of its notes and inputs */
    TASK_OPEN,     /* sets the run up, and first the problem if need be */
    TASK_FORECAST, /* this and the rest are for a run that is open */
    TASK_SOLVE,    /* once; after the last repeat, tells the result and closes the run */
    TASK_CUT_SHORT /* tells the result so far, if there is one, and closes the run */
} task_kind;

typedef struct {
    task_kind kind;
    size_t run;     /* its place in the workspace's plan */
    unsigned keep;  /* as for dcg_run_new */
    unsigned parts; /* to tell with the result: a bit for each dcg_run_part */
} task;

typedef enum {
    TASK_LEFT_OPEN,
    TASK_CLOSED,      /* the run has finished, or was skipped */
    TASK_AT_FAULT,    /* after RUN_AT_FAULT; the run is closed */
    TASK_INTERRUPTED, /* the run may be open still */
    TASK_FAILED       /* after RUN_FAILED */
} task_outcome;

/* The events have no index, and RUN_FAILED does not name the run. A solver's fault is written to
 * `error` the moment that it happens. */
task_outcome workspace_do(workspace *space, task work, run_listener listener, dcg_error *error);

/* Frees all that it holds, `plan` included, and leaves it zero. */
void workspace_clear(workspace *space);

#endif
