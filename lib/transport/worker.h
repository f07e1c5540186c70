/* A worker, as the transports see it: its agents, its meter, and how it ends a round.
 *
 * On the threads engine a worker has a single agent, and on the others a core's part of the
 * network; the code is the same. Within a round it writes only its own agents' memory. */
#ifndef TRANSPORT_WORKER_H
#define TRANSPORT_WORKER_H

#include "agent/steps.h"
#include "base/sort.h"
#include "engine/barrier.h"
#include "subdomain/halo.h"

enum { MAX_SHIPMENTS = 3 };

struct worker {
    alignas(CACHE_LINE) struct steps steps;
    bool lockstep;
    unsigned rounds_unchecked, laps;
    unsigned reduction; /* the request of the one that is under way; or 0 */
    struct meter *meter;
    struct observer *observer;
    struct barrier *barrier;
    struct halo *halo;         /* or NULL */
    const struct links *links; /* or NULL */
    int shipment_count;
    shipment shipments[MAX_SHIPMENTS];
    struct stopwatch stopwatch;
    int64_t cpu_ns; /* from the first round to the last */
    incident breakdown;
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

/* Whether those agents still send and receive. If so, the time goes to their messages. */
static inline bool worker_attends(struct worker *worker, const stretch *agents) {
    const bool live = steps_tile_is_live(&worker->steps, agents->tile);
    if (live) {
        worker_turn_to(worker, IN_MESSAGES, agents);
    }
    return live;
}

/* Moves on to the next of the worker's tiles that it attends to. Start from NO_TILE. */
static const stretch NO_TILE = {.tile = NOBODY};
static inline bool worker_next_tile(struct worker *worker, stretch *agents) {
    const worker_range *range = &worker->steps.range;
    for (int index = max_int(range->first_tile, agents->tile + 1); index < range->end_tile;
         index++) {
        const tile *next = &worker_subdomain(worker)->tiles[index];
        *agents = (stretch){next->first, next->end, index};
        if (worker_attends(worker, agents)) {
            return true;
        }
    }
    return false;
}

/* What a transport does for some agents in one turn, and the mailbox that a turn fills. */
typedef void (*action)(struct worker *worker, const stretch *agents, int turn);
typedef const mailbox *(*box_of_turn)(const struct worker *worker, int turn);

/* Acts for the worker's part of a turn. */
void worker_visit_turn(struct worker *worker, const struct schedule *schedule, int turn,
                       action act);

/* Takes the turns from `first` on. A thread whose one agent has no part in a turn sleeps through
 * it. */
void worker_take_turns(struct worker *worker, const struct schedule *schedule, int first,
                       action act, box_of_turn posted);

#endif
