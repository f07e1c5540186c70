/* Where each core's time goes, for a profile or a trace. Without either, no clock is read.
 *
 * A worker says what it begins to do, and the time since the last such word on its CPU is booked.
 * So every moment of a CPU is booked once, however many threads share it. */
#ifndef OBSERVER_STOPWATCH_H
#define OBSERVER_STOPWATCH_H

#include "link/meter.h"

/* Beside the activities: communications that were not timed in parts, and set-up in mid-solve. */
enum { UNDIVIDED = ACTIVITY_COUNT, EXCUSED, ACCOUNTS };

struct stopwatch {
    bool running; /* in this communication */
    bool switches, shares_cpu, may_skip;
    int doing, phase;
    int local;             /* whose time this is, if that is wanted; else NOBODY */
    int64_t since, rounds; /* its own last reading, and the rounds that had ended by then */
    struct dial *dial;     /* of its CPU; NULL if nothing is timed */
    struct meter *meter;
    int64_t began, readings; /* of this communication */
    struct phase_account *phases;

    /* The same in all a rank's watches. */
    struct dial *dials;   /* by core */
    int64_t *agent_ticks; /* by local index; or NULL */
    int64_t reading_ticks;
};

/* A model for all workers, and then a copy's own part. `seats` is by core. */
struct stopwatch stopwatch_new(const struct subdomain *subdomain, const seat *seats);
void stopwatch_assign(struct stopwatch *watch, int worker, struct meter *meter);

/* These two act on all a rank's watches, while the other workers wait. */
void stopwatches_start(const struct stopwatch *any);
void stopwatches_stop(const struct stopwatch *any);

/* Each worker's last call. */
void stopwatch_finish(struct stopwatch *watch);

/* Fills the outcome's times and trace. On several ranks it is a collective. */
void stopwatches_close(const struct stopwatch *first);

/* A communication begins, and the steps that follow it. Only for a watch with a dial. */
void stopwatch_begin(struct stopwatch *watch, int phase);

void stopwatch_book(struct stopwatch *watch, int next, int local);

/* The worker begins an activity for the agents first .. end - 1. */
static inline void stopwatch_attend(struct stopwatch *watch, int next, int first, int end) {
    if (watch->running) {
        stopwatch_book(watch, next, end == first + 1 ? first : NOBODY);
    }
}

/* The same, for no agent in particular. */
static inline void stopwatch_enter(struct stopwatch *watch, int next) {
    stopwatch_attend(watch, next, 0, 0);
}

/* The worker is about to wait, and so leaves its core to any other agent's thread. */
static inline void stopwatch_pause(struct stopwatch *watch) {
    if (watch->running && watch->switches) {
        stopwatch_book(watch, SWITCHING, NOBODY);
    }
}

/* For a worker that wakes: its core has had nothing to do since the last reading. */
void stopwatch_was_idle(struct stopwatch *watch);

#endif
