/* Which agents act in each turn of a communication. One that has nothing to do in a turn is not
 * listed in it, and so costs nothing. */
#ifndef SUBDOMAIN_SCHEDULE_H
#define SUBDOMAIN_SCHEDULE_H

#include "engine/turnstile.h"
#include "subdomain/subdomain.h"

/* Consecutive agents of one tile, or consecutive ghosts with NOBODY for a tile. */
typedef struct {
    int first, end;
    int tile;
} stretch;

struct schedule {
    int rounds;         /* each turn ends in one, but for a closing turn after the last */
    int *start;         /* by turn, and one more: of its stretches */
    stretch *stretches; /* ascending within a turn */

    /* Where every agent has a thread that sleeps between its turns; else NULL. Each has a ticket
     * for the closing turn, whether or not it acts in it. */
    struct turnstile *turnstile;
    ticket *tickets;
    int *first_held, *next_held; /* by tile, and by ticket: a thread's tickets, ascending */
};

struct schedule_draft;

/* Calls schedule_add for each of an agent's turns. */
typedef void (*turn_lister)(struct schedule_draft *draft, const struct job *job, int agent);

/* A turn that is out of range, or that the agent already has, is ignored. */
void schedule_add(struct schedule_draft *draft, int turn);

struct schedule schedule_new(const struct subdomain *subdomain, int rounds, turn_lister list);

/* At most, on all ranks together, if agents are listed in a turn that many times. */
double schedule_memory(const struct job *job, int rounds, double listings);

typedef struct {
    const stretch *first, *end;
} stretch_list;

/* Those of a turn that lie among the local indices first .. end - 1. */
stretch_list schedule_turn(const struct schedule *schedule, int turn, int first, int end);

#endif
