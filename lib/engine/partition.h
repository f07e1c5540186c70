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

/* Fills `part` by agent, with parts of nearly equal size, in each period of turns too, so that a
 * wavefront keeps every core busy. `nearby` is as from nearby_order, and equal slices of it stand
 * in if METIS gives no balanced answer. Fails only for lack of memory. */
bool partition_network(const network *graph, const int *nearby, turn_order turns, int parts,
                       int *part, dcg_error *error);

/* METIS's own answer, from every agent and link, with no part left empty. There must be no more
 * parts than agents. */
bool partition_finely(const network *graph, int parts, int *part, dcg_error *error);

/* The agents in METIS's order of nested dissection. Arcs from an agent to itself are ignored. False
 * if memory runs out. Several threads may call it at once, until MPI has started. */
bool dissect_network(const network *graph, int *order);

#endif
