/* What a profile and a trace record. */
#ifndef JOB_TIMES_H
#define JOB_TIMES_H

#include "engine/placement.h"
#include "job/job.h"

/* What a core is doing. docs/profiling.md defines them. */
typedef enum {
    IN_STEPS,
    IN_PRODUCTS,
    IN_MESSAGES,
    IN_OBSERVER,
    SWITCHING,
    IDLE,
    ACTIVITY_COUNT
} activity;

static const char *const activity_names[ACTIVITY_COUNT] = {"steps",    "products",  "messages",
                                                           "observer", "switching", "idle"};

/* If a rank's cores share a CPU, the first of them has the time of all. */
typedef struct {
    seat place;
    double seconds[PHASE_COUNT][ACTIVITY_COUNT];
    double used_seconds; /* by its own workers, as the system counts CPU time */
} core_time;

/* A span of one agent's time, or a message that it sent in one of that round's IN_MESSAGES. */
typedef struct {
    int64_t begin, end; /* of a span, in nanoseconds of the solve */
    int64_t rounds;     /* that had ended */
    int64_t bytes, transmissions;
    int32_t agent, receiver; /* the latter is -1 in a span */
    int32_t delay;           /* of a message, as in its fate */
    int16_t phase, what;
} trace_event;

/* A step belongs to the round whose messages it reads. */
static inline int64_t trace_round(const trace_event *event) {
    return event->rounds - (event->what != IN_MESSAGES && event->rounds > 0);
}

#endif
