/* Splitting a network among cores so that few links are cut. */
#ifndef ENGINE_PARTITION_H
#define ENGINE_PARTITION_H

#include "network/network.h"

/* Fills `part` by agent, with parts of nearly equal size. `nearby` is as from nearby_order. */
bool partition_network(const network *graph, const int *nearby, int parts, int *part,
                       dcg_error *error);

#endif
