/* The generators, for the table in spec.c. Baselines depend on the order of their random draws. */
#ifndef NETWORK_GENERATORS_H
#define NETWORK_GENERATORS_H

#include "base/random.h"
#include "network/network.h"

typedef struct generator generator;

typedef struct {
    const generator *kind;
    int agents;
    int sides[3]; /* the size as written; 1 where there are fewer numbers */
    int degree;   /* also a tree's arity and a scale-free network's attach */
    int dimension;
    double radius, rewire, chance;
    bool directed; /* each link goes from its `a` to its `b` */
} graph_spec;

/* One attempt at a network. */
typedef struct {
    link_list links;
    double *positions; /* spec->dimension per agent, if the generator places them */
    rng random;
} drawing;

struct generator {
    const char *name, *usage, *summary;
    const char *keys; /* those it accepts, each followed by '=' */
    int max_sides;
    bool redrawn; /* until connected */

    /* Fills in the defaults and returns about how many links there will be. If the numbers are
     * impossible it sets *rule to the rule that they break. */
    double (*plan)(graph_spec *spec, const char **rule);
    bool (*draw)(const graph_spec *spec, drawing *out, dcg_error *error);
};

extern const generator generator_path, generator_ring, generator_star, generator_complete,
    generator_grid, generator_torus, generator_tree, generator_hypercube, generator_geometric,
    generator_random, generator_erdos_renyi, generator_regular, generator_small_world,
    generator_scale_free;

#endif
