/* The generators, for the table in spec.c. Baselines depend on the order of their random draws. */
#ifndef NETWORK_GENERATORS_H
#define NETWORK_GENERATORS_H

#include "network/spec.h"

extern const generator generator_path, generator_ring, generator_star, generator_complete,
    generator_grid, generator_torus, generator_tree, generator_hypercube, generator_geometric,
    generator_random, generator_regular, generator_small_world, generator_scale_free;

#endif
