/* The undirected graph of agents and links. */
#ifndef NETWORK_NETWORK_H
#define NETWORK_NETWORK_H

#include "base/error.h"

#include <stddef.h>

/* Each link is stored as two arcs. Agent i's arcs are start[i] .. start[i + 1] - 1, by ascending
 * neighbour. Every sum over neighbours follows that order, which is why all engines agree. */
typedef struct {
    int agents;
    int *start;
    int *neighbour;
} network;

typedef struct {
    int a, b;
} link_ends;

/* Start from {0}; release `items` with free(). */
typedef struct {
    link_ends *items;
    size_t count, capacity;
} link_list;

/* Fails past MAX_LINKS. */
bool link_list_add(link_list *list, int a, int b, dcg_error *error);

/* Repeated links are merged and self-loops dropped. */
bool network_from_links(network *graph, int agents, const link_list *links, dcg_error *error);

/* Accepts a zeroed or half-built network. */
void network_free(network *graph);

/* The arc from one agent to another, or -1 if they are not linked. */
int network_arc(const network *graph, int from, int to);

static inline int network_arcs(const network *graph) {
    return graph->start[graph->agents];
}

static inline int network_degree(const network *graph, int agent) {
    return graph->start[agent + 1] - graph->start[agent];
}

#endif
