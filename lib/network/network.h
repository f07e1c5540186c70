/* The undirected graph of agents and links. */
#ifndef NETWORK_NETWORK_H
#define NETWORK_NETWORK_H

#include "base/task.h"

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

typedef LIST_OF(link_ends) link_list;

/* Ends the task past MAX_LINKS. */
void link_list_add(link_list *list, int a, int b);

/* As scratch, until network_keep. Repeated links are merged and self-loops dropped. */
network network_from_links(int agents, const link_list *links);
network network_keep(network graph);

/* The arc from one agent to another, or -1 if they are not linked. */
int network_arc(const network *graph, int from, int to);

static inline int network_arcs(const network *graph) {
    return graph->start[graph->agents];
}

static inline int network_degree(const network *graph, int agent) {
    return graph->start[agent + 1] - graph->start[agent];
}

#endif
