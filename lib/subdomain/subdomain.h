/* One rank's agents.
 *
 * Each has a local index, in the order of the mapping, and a worker runs a range of them. Unused
 * indices keep the cores' ranges apart. After the rank's own agents come its ghosts, which stand
 * for neighbours on other ranks and have only mailbox slots. */
#ifndef SUBDOMAIN_SUBDOMAIN_H
#define SUBDOMAIN_SUBDOMAIN_H

#include "engine/mailbox.h"
#include "job/outcome.h"

enum { NOBODY = -1 };

/* Consecutive agents of one worker and one component, between two multiples of TILE. All loops over
 * agents go a tile at a time, so that one pass finds the last one's results in the first cache. */
enum { TILE = 256 };
typedef struct {
    int first, end;
    int component;
    int first_agent; /* here, since each pass wants it and nothing else of `agent` */
} tile;

typedef struct {
    int first, end;
    int first_tile, end_tile;
    int core;
} worker_range;

struct subdomain {
    const struct job *job;
    arena *memory;  /* for all that lasts as long as the solve */
    int first_part; /* of the mapping */
    int locals, ghosts;

    /* A number for each agent is kept in a plane, and a second column's in the next. This is the
     * size of one. Its last entry is never written, and so stays zero. */
    size_t plane;

    int *agent;    /* by local index, ghosts too; or NOBODY */
    int *local_of; /* by agent; or NOBODY */
    int *start;    /* by local index: of its arcs, which keep the network's order */

    /* By arc, if any mailbox goes by arc: the one that points back. A ghost's arcs to this rank's
     * agents are numbered after the rank's own. */
    int *reverse, ghost_arcs;

    tile *tiles;
    int tile_count;
    worker_range *ranges;
    int workers;
};

/* Check the arena for failure, here and wherever else something is made from a subdomain. */
struct subdomain subdomain_new(const struct job *job, arena *memory);

/* Fills `reverse`, unless that has been done. */
void subdomain_pair_arcs(struct subdomain *subdomain);

/* A new table, by arc: the local index of its own agent, or of the neighbour. */
typedef enum { NEAR_END, FAR_END } arc_end;
const int *subdomain_ends(const struct subdomain *subdomain, arc_end which);

/* `count` zeroed planes, as a mailbox whose payloads have a word in each. */
mailbox subdomain_planes(const struct subdomain *subdomain, int count);

/* A zeroed mailbox in which each agent's payload is in one piece, of a width of its own. */
mailbox subdomain_slots(const struct subdomain *subdomain,
                        size_t (*width_of)(const struct job *job, int agent));

/* Writes the zeros of a worker's part of such a mailbox again. Done on the worker's own thread,
 * this keeps page faults off the clock, and the pages near its core. */
void subdomain_touch(const mailbox *box, const worker_range *range);

static inline int subdomain_degree(const struct subdomain *subdomain, int local) {
    return subdomain->start[local + 1] - subdomain->start[local];
}

static inline int subdomain_arcs(const struct subdomain *subdomain) {
    return subdomain->start[subdomain->locals];
}

/* As `plane`, for a number on each arc that has been paired. */
static inline size_t subdomain_arc_plane(const struct subdomain *subdomain) {
    return (size_t)subdomain_arcs(subdomain) + (size_t)subdomain->ghost_arcs + 1;
}

/* The network's own number for an arc. */
static inline int subdomain_network_arc(const struct subdomain *subdomain, int local, int k) {
    return subdomain->job->system.graph.start[subdomain->agent[local]] + k;
}

/* The agent that is neighbour k. Loops that run in every round keep faster tables of their own. */
static inline int subdomain_neighbour(const struct subdomain *subdomain, int local, int k) {
    return subdomain->job->system.graph.neighbour[subdomain_network_arc(subdomain, local, k)];
}

#endif
