/* One rank's agents.
 *
 * Each has a local index, in the order of the mapping, and a worker runs a range of them. Unused
 * indices keep the cores' ranges apart. After the rank's own agents come its ghosts, which stand
 * for neighbours on other ranks and have only mailbox slots.
 *
 * A subdomain, and all that is made from it, is built within a task (base/task.h). */
#ifndef SUBDOMAIN_SUBDOMAIN_H
#define SUBDOMAIN_SUBDOMAIN_H

#include "base/task.h"
#include "engine/mailbox.h"
#include "engine/ranks.h"
#include "job/extent.h"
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
    struct outcome *outcome;
    arena *memory;               /* for all that lasts as long as the solve */
    struct enlisted_box **boxes; /* the head of their list */
    int ranks;
    int first_part; /* of the mapping */
    int locals, ghosts;
    int cut_arcs; /* from ghosts to this rank's agents */

    /* A number for each agent is kept in a plane, and a second column's in the next. This is the
     * size of one. Its last entry is never written, and so stays zero. */
    size_t plane;

    int *agent;    /* by local index, ghosts too; or NOBODY */
    int *local_of; /* by agent; or NOBODY */
    int *start;    /* by local index: of its arcs, which keep the network's order */

    /* By arc, if any mailbox goes by arc: the one that points back. A ghost's arcs to this rank's
     * agents are numbered after the rank's own. */
    int *reverse;

    tile *tiles;
    int tile_count;
    worker_range *ranges;
    int workers;
};

/* As arena_allocate, but it ends the task if memory runs out. */
void *arena_require(arena *memory, size_t count, size_t size);

/* Items that last as long as the solve, and those that its outcome keeps. */
#define SUBDOMAIN_NEW(subdomain, type, count) \
    ((type *)arena_require((subdomain)->memory, (size_t)(count), sizeof(type)))
#define OUTCOME_NEW(subdomain, type, count) \
    ((type *)arena_require(&(subdomain)->outcome->memory, (size_t)(count), sizeof(type)))

/* Fills one that has only its job, outcome and arena. */
void subdomain_fill(struct subdomain *subdomain);

/* A new table, by arc: the local index of its own agent, or of the neighbour. */
typedef enum { NEAR_END, FAR_END } arc_end;
const int *subdomain_ends(const struct subdomain *subdomain, arc_end which);

typedef enum {
    UNLISTED,
    WRITTEN, /* by each worker for its own agents, in the solve; until then it holds zeros */
    POSTED   /* the same, and neighbours read it, so the halo has room for it */
} box_use;

struct enlisted_box {
    mailbox box;
    box_use use;
    struct enlisted_box *next;
};

/* Returns the mailbox. Those that follow make one of zeros, and enlist it. */
mailbox subdomain_enlist(const struct subdomain *subdomain, mailbox box, box_use use);

/* Payloads with a word in each of `count` planes. */
mailbox subdomain_planes(const struct subdomain *subdomain, int count, box_use use);

/* The same with a slot for each arc, which is POSTED. */
mailbox subdomain_arc_planes(const struct subdomain *subdomain, int count);

/* Payloads in one piece: of one width, or of a width for each agent. */
mailbox subdomain_payloads(const struct subdomain *subdomain, size_t width, box_use use);
mailbox subdomain_slots(const struct subdomain *subdomain,
                        size_t (*width_of)(const struct job *job, int agent), box_use use);

/* Writes the zeros of a worker's part of each enlisted mailbox again. Done on the worker's own
 * thread, this keeps page faults off the clock, and the pages near its core. */
void subdomain_touch(const struct subdomain *subdomain, const worker_range *range);

static inline int subdomain_degree(const struct subdomain *subdomain, int local) {
    return subdomain->start[local + 1] - subdomain->start[local];
}

static inline int subdomain_arcs(const struct subdomain *subdomain) {
    return subdomain->start[subdomain->locals];
}

/* As `plane`, for a number on each arc. */
static inline size_t subdomain_arc_plane(const struct subdomain *subdomain) {
    return (size_t)subdomain_arcs(subdomain) + (size_t)subdomain->cut_arcs + 1;
}

/* Whether an agent is this rank's own. */
static inline bool subdomain_runs(const struct subdomain *subdomain, int agent) {
    return subdomain->local_of[agent] != NOBODY && subdomain->local_of[agent] < subdomain->locals;
}

/* The arc from such an agent to a neighbour. */
static inline int subdomain_arc(const struct subdomain *subdomain, int from, int to) {
    const network *graph = &subdomain->job->system.graph;
    return subdomain->start[subdomain->local_of[from]] + network_arc(graph, from, to) -
           graph->start[from];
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
