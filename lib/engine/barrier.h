/* The barrier that ends a round. */
#ifndef ENGINE_BARRIER_H
#define ENGINE_BARRIER_H

#include "engine/postmark.h"

struct barrier;

/* For `threads` threads, of which thread t runs on core[t], one of `cores`. With `yardstick` the
 * waiting is done by pthread_barrier_wait. Call it within a task. */
struct barrier *barrier_new(arena *memory, int threads, const int *core, int cores, bool yardstick);

/* What is done while the threads wait. Any part may be NULL. */
typedef struct {
    void (*each_core)(void *context); /* first, by the last thread to come to each core */
    void (*alone)(void *context);     /* then by one thread of all */
    idle_hook on_idle;
} interlude;

/* Returns once every thread has called it, having seen all that they and the interlude wrote. All
 * pass the same interlude, and a context of their own. */
void barrier_wait(struct barrier *barrier, int core, interlude work, void *context);

/* For every thread, before anything is timed. Threads that have just started are slow to wake, and
 * out of step with each other. */
void barrier_settle(struct barrier *barrier, int core);

/* For a thread that has been asleep elsewhere, so that the time is not taken for another
 * process's. */
void barrier_excuse_absence(struct barrier *barrier, int core);

#endif
