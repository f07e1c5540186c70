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

/* Returns once every thread has called it. The last to arrive first calls its `alone`, which sees
 * all that the others wrote before arriving, and whose writes they all see afterwards. */
void barrier_wait(barrier *gate, int core, void (*alone)(void *), void *context);

#endif
