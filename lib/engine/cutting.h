/* METIS on a whole network, within a task, and the precautions that any call of it needs. */
#ifndef ENGINE_CUTTING_H
#define ENGINE_CUTTING_H

#include "base/isolate.h"
#include "network/network.h"

/* Runs a task that calls METIS, and fills `size` bytes of `answer`. */
bool ask_metis(isolated_task task, void *context, void *answer, size_t size);

/* METIS's own answer, from every agent and link, with no part left empty. There must be no more
 * parts than agents. */
void partition_finely(const network *graph, int parts, int *part);

/* The agents in METIS's order of nested dissection. Arcs from an agent to itself are ignored. False
 * if METIS fails. Several threads may call it at once, until MPI has started. */
bool dissect_network(const network *graph, int *order);

#endif
