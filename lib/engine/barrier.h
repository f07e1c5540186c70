/* The barrier that ends a round. */
#ifndef ENGINE_BARRIER_H
#define ENGINE_BARRIER_H

#include <stdbool.h>

typedef struct barrier barrier;

/* For `threads` threads, of which thread t runs on core[t], one of `cores`. With `yardstick` the
 * waiting is done by pthread_barrier_wait. NULL if memory runs out. */
barrier *barrier_new(int threads, const int *core, int cores, bool yardstick);

/* Accepts NULL. */
void barrier_free(barrier *gate);

/* Returns once every thread has called it, having seen all that they wrote before. Unless `alone`
 * is NULL, one thread calls its own while the rest wait, and they see its writes too. All pass NULL
 * or none does. */
void barrier_wait(barrier *gate, int core, void (*alone)(void *), void *context);

#endif
