/* Lock-free mailboxes.
 *
 * Each agent has one slot, which it alone writes and its neighbours read, so a payload for all of
 * them is written once. Traffic that recurs every round alternates between two mailboxes, so that
 * a slot is never rewritten in the round in which it is read. Slots are published by advancing a
 * postmark, which covers all that one core has written; the barrier is made of these. */
#ifndef ENGINE_MAILBOX_H
#define ENGINE_MAILBOX_H

#include "base/memory.h"

#include <stdalign.h>
#include <stdatomic.h>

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

/* Counts the rounds that its one writer has finished. */
typedef struct {
    alignas(CACHE_LINE) atomic_uint round;
    alignas(CACHE_LINE) atomic_uint sleepers; /* apart, so that spinning readers leave it alone */
} postmark;

/* Releases all that the writer has done to whoever then sees the round. */
void postmark_publish(postmark *mark, unsigned round);

/* Acquires it. Rounds wrap around, and a reader is never far behind. */
static inline bool postmark_shows(const postmark *mark, unsigned round) {
    return (int)(atomic_load_explicit(&mark->round, memory_order_acquire) - round) >= 0;
}

/* Waits for the round without using the CPU. */
void postmark_sleep(postmark *mark, unsigned round);

#endif
