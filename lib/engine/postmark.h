/* A count of the rounds that one writer has finished. Advancing it publishes every mailbox slot
 * that the writer has filled. The barrier and the turnstile are made of these. */
#ifndef ENGINE_POSTMARK_H
#define ENGINE_POSTMARK_H

#include "base/memory.h"

#include <stdalign.h>
#include <stdatomic.h>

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

/* For the body of a loop that spins on it. */
static inline void relax_cpu(void) {
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

/* Waits for the round without using the CPU. */
void postmark_sleep(postmark *mark, unsigned round);

/* The threads that come to one place in each round. */
typedef struct {
    atomic_uint arrived;
    unsigned expected;
} headcount;

/* Returns how many are still to come. The chain of these read-modify-writes carries every earlier
 * arrival's writes to the last. */
static inline unsigned headcount_arrive(headcount *at) {
    const unsigned before = atomic_fetch_add_explicit(&at->arrived, 1, memory_order_acq_rel);
    if (before + 1 == at->expected) {
        atomic_store_explicit(&at->arrived, 0, memory_order_relaxed);
    }
    return at->expected - before - 1;
}

/* Called by the thread that stands for its core: with true as it begins to wait for other cores,
 * and with false before it lets the core's threads go on. */
typedef void (*idle_hook)(void *context, bool idle);

static inline void tell_idle(idle_hook hook, void *context, bool idle) {
    if (hook) {
        hook(context, idle);
    }
}

#endif
