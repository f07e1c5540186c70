/* Who can reach whom, where some arcs are closed and some agents are absent. */
#ifndef NETWORK_REACH_H
#define NETWORK_REACH_H

#include "network/network.h"

#include <stdint.h>

/* A search that follows the arcs, or goes against them. */
typedef struct {
    bool *closed; /* by arc, in the search's own direction */
    unsigned *seen_in;
    int *queue, head, tail;
} frontier;

struct reach {
    const network *graph;
    bool *absent; /* by agent, for the caller to set at first */
    frontier sides[2];
    unsigned searches;

    /* By agent: it is known to hold others together. That stays so until a neighbour goes. */
    bool *joins;
    int *order, *lowest, *next_arc; /* for finding those */
    int64_t work;                   /* of the searches since they were last found */
};

/* As scratch. `closed` is by arc. */
struct reach reach_new(const network *graph, const bool *closed);

/* Whether there is a `pair` of agents, both present, whose `a` cannot reach its `b`. */
bool reach_find_gap(struct reach *paths, link_ends *pair);

/* Given that there is no gap: makes an agent absent, unless that would open one. */
bool reach_remove(struct reach *paths, int agent);

/* By arc, as scratch: those that no link takes from its `a` to its `b`. */
bool *arcs_not_listed(const network *graph, const link_list *links);

#endif
