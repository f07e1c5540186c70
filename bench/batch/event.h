/* What happens to a run. Runs print nothing, and tell a listener, which may be in another process.
 */
#ifndef BATCH_EVENT_H
#define BATCH_EVENT_H

#include "system/channel.h"

#include <dcg/run.h>

typedef enum {
    RUN_SETTING_UP,
    RUN_NOTE,        /* about its problem */
    RUN_INPUTS,      /* the text is the hashes of its problem's files, as JSON */
    RUN_SKIPPED,     /* the text is why its solver does not apply */
    RUN_FORECAST,    /* of its share of the memory */
    RUN_SOLVING,     /* as a solve starts, and twenty times a second */
    RUN_ENGINE_HINT, /* see batch/hints.h */
    RUN_SOLVER_HINT,
    RUN_SOLVED_ONCE,
    RUN_FINISHED,  /* with its result, and the other parts that were asked for */
    RUN_CUT_SHORT, /* likewise, after an interrupt or another run's failure */
    RUN_AT_FAULT,  /* the text is its solver's mistake; the other runs go on */
    RUN_FAILED     /* the text is a whole message */
} run_event_kind;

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

/* A listener that sends each event down a channel. */
run_listener event_sender(const channel *wire);

/* Follows the last event of a piece of work. `outcome` is not negative. */
bool event_send_outcome(const channel *wire, int outcome);

/* Waits for what is sent next. Returns an outcome, or else one of these. */
enum { EVENT_HEARD = -1, EVENT_SENDER_GONE = -2 };
int event_receive(const channel *wire, run_listener listener);

#endif
