/* A row of barriers, each for the threads that take part in one turn. The rest sleep through it. */
#ifndef ENGINE_TURNSTILE_H
#define ENGINE_TURNSTILE_H

#include "engine/postmark.h"

struct turnstile;

/* A thread's part in a turn. */
typedef struct {
    int turn, core;
} ticket;

/* The tickets are by rising turn, and then by core. Call it within a task. */
struct turnstile *turnstile_new(arena *memory, const ticket *tickets, int count, int cores);

/* In these, `held` is a ticket's place in that list, and `lap` counts from 1 the times that the
 * threads have gone through the turns. */

/* Sleeps until the turn before has ended, and sees all that was written in it and earlier. The lap
 * began at turn `first`. True if its core has been idle until now, having had no earlier turn. */
bool turnstile_enter(struct turnstile *turnstile, int held, int first, unsigned lap);

/* These two end the thread's part in the turn. Between them, the last of all works alone, and sees
 * all that was written in the turn. Every core needs a later turn, which is not left. */
typedef enum { NOT_LAST, LAST_OF_CORE, LAST_OF_ALL } leaving;
leaving turnstile_leave(struct turnstile *turnstile, int held);
void turnstile_pass_on(struct turnstile *turnstile, int held, leaving left, unsigned lap,
                       idle_hook on_idle, void *context);

#endif
