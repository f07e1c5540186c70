/* Hop distances: components, the diameter, and a spanning tree from each component's centre. */
#ifndef NETWORK_SURVEY_H
#define NETWORK_SURVEY_H

#include "network/network.h"

enum { EXACT_HOPS_LIMIT = 20000 };

typedef struct {
    int components;
    int *component; /* by agent; numbered by their lowest agent */
    int *centre;    /* by component: an agent of least eccentricity */
    int hops;       /* the largest distance within a component */

    /* Past EXACT_HOPS_LIMIT agents the search is cut short to stay linear. `hops` may then be an
     * upper bound, and the centres only near the middle. */
    bool hops_exact;
} survey;

/* The task keeps it. */
survey survey_network(const network *graph);

/* A distance of -1 for each agent, as scratch. */
int *unreached(int agents);

/* Breadth-first search from `root` over agents whose distance is still -1. Sets their distance,
 * lists them in `queue` as reached, and returns how many there are. It ends early on reaching
 * `size` agents, which saves most of the work on dense networks. */
int breadth_first(const network *graph, int root, int size, int *distance, int *queue);

/* All agents, component by component in breadth-first order, so that neighbours come close
 * together. As scratch. */
int *nearby_order(const network *graph);

/* Fills each agent's depth and its parent, the lowest neighbour one level up (-1 at a centre).
 * Returns the greatest depth. In a task. */
int grow_trees(const network *graph, const survey *found, int *depth, int *parent);

#endif
