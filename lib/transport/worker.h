/* A worker, as the transports see it: its agents, its meter, and how it ends a round.
 *
 * On the threads engine a worker has a single agent, and on the others a core's part of the
 * network; the code is the same. Within a round it writes only its own agents' memory. */
#ifndef TRANSPORT_WORKER_H
#define TRANSPORT_WORKER_H

#include "agent/steps.h"
#include "engine/barrier.h"

enum { MAX_SHIPMENTS = 3 };

struct worker {
    alignas(CACHE_LINE) struct steps steps;
    int index;
    bool lockstep;
    unsigned rounds_unchecked, laps;
    struct meter *meter;
    struct observer *observer;
    struct barrier *barrier;
    struct halo *halo;   /* or NULL */
    struct links *links; /* or NULL */
    int shipment_count;
    shipment shipments[MAX_SHIPMENTS];
    struct stopwatch stopwatch;
    int64_t cpu_ns; /* from the first round to the last */
};

static inline const struct subdomain *worker_subdomain(const struct worker *worker) {
    return worker->steps.me.subdomain;
}

static inline const struct job *worker_job(const struct worker *worker) {
    return agent_job(&worker->steps.me);
}

/* Messages, rounds and time count under it from now on. */
static inline void worker_enter_phase(struct worker *worker, int phase) {
    worker->meter->phase = phase;
    if (worker->stopwatch.dial) {
        stopwatch_begin(&worker->stopwatch, phase);
    }
}

/* The time from here on goes to that activity of those agents. */
static inline void worker_turn_to(struct worker *worker, activity next, const stretch *agents) {
    stopwatch_attend(&worker->stopwatch, (int)next, agents->first, agents->end);
}

/* Before the observer's word with other ranks, which is mostly a wait for the slowest. */
static inline void worker_await_ranks(struct worker *worker) {
    stopwatch_enter(&worker->stopwatch, worker->halo ? IDLE : IN_OBSERVER);
}

/* Waits for every other worker. The interlude's context is a worker. */
void worker_wait(struct worker *worker, interlude work);

/* Notes slots that have been filled, in case they must cross to another rank. `senders` may be
 * NULL for all. */
void worker_post(struct worker *worker, const mailbox *box, const struct schedule *senders,
                 int turn);

/* Returns when every worker's posted slots can be read. No round passes. */
void worker_publish(struct worker *worker);

/* The same, as the end of a round. */
void worker_end_round(struct worker *worker);

/* For a round whose slots the steps filled. The observer's meeting has published those already,
 * so on one rank and plain links there is nothing to wait for. */
void worker_end_first_round(struct worker *worker);

/* A solver's own set-up, which is all that comes before its first record, is never stale. */
static inline persistence worker_persistence(const struct worker *worker) {
    return worker_job(worker)->stale && !worker->steps.view.decision->setting_up ? SEND_ONCE
                                                                                 : RESEND;
}

/* Whether a long communication should be given up. All workers agree. */
static inline bool worker_is_halted(const struct worker *worker) {
    return worker->steps.view.decision->halted;
}

/* What a transport does for some agents in one turn or round. */
typedef void (*action)(struct worker *worker, const stretch *agents, int turn);

/* These call `act` on live agents only: some, all the worker's, or its part of a turn. */
void worker_visit(struct worker *worker, const stretch *agents, int turn, action act);
void worker_visit_all(struct worker *worker, action act, int turn);
void worker_visit_turn(struct worker *worker, const struct schedule *schedule, int turn,
                       action act);

/* Takes the turns from `first` on. `posted` names the mailbox that a turn
 * fills. A thread whose one agent has no part in a turn sleeps through it. */
typedef struct {
    const struct schedule *schedule;
    action act;
    const mailbox *(*posted)(const struct worker *worker, int turn);
} timed_turns;
void worker_take_turns(struct worker *worker, const timed_turns *turns, int first);

#endif
