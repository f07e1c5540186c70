/* What happens to a run. Runs print nothing, and tell a listener, perhaps in another process. */
#ifndef BATCH_EVENT_H
#define BATCH_EVENT_H

#include "system/child.h"

#include <dcg/run.h>

typedef enum {
    RUN_SETTING_UP,
    RUN_NOTE,        /* about its problem */
    RUN_SOLVING,     /* as a solve starts, and twenty times a second */
    RUN_ENGINE_HINT, /* see batch/hints.h */
    RUN_SOLVER_HINT,

    /* These end a task (batch/workspace.h), and the run has solves to come. */
    RUN_PROBLEM_READ, /* the text is the hashes of its files, as JSON */
    RUN_OPENED,       /* with its share of the memory, if that was wanted */
    RUN_SOLVED_ONCE,
    RUN_INTERRUPTED,

    /* These end the task and the run. */
    RUN_FINISHED,  /* with its result, and the other parts that were wanted */
    RUN_CUT_SHORT, /* likewise if it has any, after an interrupt or another run's failure */
    RUN_SKIPPED,   /* the text is why its solver does not apply */
    RUN_AT_FAULT,  /* the text is its solver's mistake; the other runs go on */
    RUN_FAILED,    /* the text is a whole message */

    JOB_IDLE /* from a job to its scheduler, after the last event of a slice */
} run_event_kind;

static inline bool ends_task(run_event_kind kind) {
    return kind >= RUN_PROBLEM_READ;
}

static inline bool ends_run(run_event_kind kind) {
    return kind >= RUN_FINISHED;
}

enum { RUN_PARTS = DCG_TRAFFIC_CSV + 1 };

typedef struct {
    run_event_kind kind;
    size_t index; /* in the plan */
    long long iterations;
    double residual, seconds; /* of the solve so far */
    double memory_share;
    const char *text;
    const char *parts[RUN_PARTS]; /* by dcg_run_part; NULL for those that it does not have */
} run_event;

typedef struct {
    void (*hear)(void *context, const run_event *event);
    void *context;
} run_listener;

/* Sends an event down a channel. It can serve as a listener's `hear`. */
void event_send(void *wire, const run_event *event);

/* Waits for the next event, which free() releases with its texts. NULL if the sender has gone. */
run_event *event_receive(const channel *wire);

#endif
