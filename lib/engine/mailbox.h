/* Lock-free mailboxes.
 *
 * Each agent has one slot, which it alone writes and its neighbours read, so a payload for all of
 * them is written once. Traffic that recurs every round alternates between two mailboxes, so that
 * a slot is never rewritten in the round in which it is read. A thread makes all its slots visible
 * at once by advancing its postmark. */
#ifndef ENGINE_MAILBOX_H
#define ENGINE_MAILBOX_H

#include "base/memory.h"

#include <sched.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stdint.h>

typedef struct {
    double *slots;
    size_t width, stride; /* of a payload, and between slots */
    const size_t *start;  /* instead, for payloads of differing widths */
} mailbox;

static inline double *mailbox_slot(const mailbox *box, int seat) {
    return box->slots + (box->start ? box->start[seat] : (size_t)seat * box->stride);
}

static inline size_t mailbox_width(const mailbox *box, int seat) {
    return box->start ? box->start[seat + 1] - box->start[seat] : box->width;
}

typedef struct {
    alignas(CACHE_LINE) _Atomic uint64_t round;
} postmark;

static inline void postmark_publish(postmark *mark, uint64_t round) {
    /* Releases the slots to the acquire in postmark_await. */
    atomic_store_explicit(&mark->round, round, memory_order_release);
}

/* Returns once the writer's slots for `round` can be read. Behind a barrier it never waits. */
static inline void postmark_await(const postmark *mark, uint64_t round) {
    while (atomic_load_explicit(&mark->round, memory_order_acquire) < round) {
        sched_yield();
    }
}

#endif
