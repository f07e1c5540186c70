/* One problem and its runs in this process. All the command's solving is done here, a task at a
 * time, so that any task can be handed to another process (batch/host.h). */
#ifndef BATCH_WORKSPACE_H
#define BATCH_WORKSPACE_H

#include "batch/event.h"

#include <jansson.h>

/* Start with `plan` set, and the rest zero. */
typedef struct {
    json_t *plan; /* of planned runs; only their "options", "section" and "variant" are read */
    dcg_problem *problem;
    dcg_run **runs; /* by place in `plan`; NULL unless it is open */
} workspace;

typedef enum {
    TASK_READ,     /* makes the problem, and tells of its notes and inputs */
    TASK_OPEN,     /* sets the run up, and first the problem if need be */
    TASK_SOLVE,    /* an open run, once; after the last repeat, tells the result and closes it */
    TASK_CUT_SHORT /* tells an open run's result so far, and closes it */
} task_kind;

/* What is wanted of each run besides its result. */
typedef struct {
    unsigned keep;     /* as for dcg_run_new */
    unsigned parts;    /* a bit for each dcg_run_part */
    bool memory_share; /* which takes time to find */
} run_extras;

typedef struct {
    task_kind kind;
    size_t run; /* its place in the workspace's plan */
    run_extras wanted;
} task;

/* Returns the kind of the last event. The events have no index, and RUN_FAILED does not name the
 * run. A solver's fault is written to `error` the moment that it happens. */
run_event_kind workspace_do(workspace *space, task work, run_listener listener, dcg_error *error);

/* Frees all that it holds, `plan` included, and leaves it zero. */
void workspace_clear(workspace *space);

#endif
