/* The distance from each of many agents to the farthest agent of its component. */
#ifndef NETWORK_ECCENTRICITY_H
#define NETWORK_ECCENTRICITY_H

#include "network/network.h"

/* Sets eccentricity[i] for each of the `count` agents i in `roots`. In a task. */
void find_eccentricities(const network *graph, const int *roots, int count, int *eccentricity);

#endif
