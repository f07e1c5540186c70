/* Splitting a network among cores so that few links are cut. */
#ifndef ENGINE_PARTITION_H
#define ENGINE_PARTITION_H

#include "network/network.h"

/* When each agent acts, from 0 to count - 1. `of` is NULL if all act together. */
typedef struct {
    const int *of;
    int count;
    const int *parent; /* by agent, if they also take turns up and down a tree; else NULL */
} turn_order;

/* The parts are the leaves of a tree, in order. The network is cut first where they are furthest
 * apart, and so has the fewest links there. */
typedef struct {
    int count;
    const int *depth; /* by part: of the nearest node that holds it and the part before */
} part_tree;

/* Fills `part` by agent, with parts of nearly equal size, in each period of turns too, so that a
 * wavefront keeps every core busy. `nearby` is as from nearby_order, and equal slices of it stand
 * in if METIS gives no balanced answer. Call it within a task. */
void partition_network(const network *graph, const int *nearby, turn_order turns, part_tree parts,
                       int *part);

#endif
