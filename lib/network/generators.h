/* The generators of networks. Baselines depend on the order of their random draws. */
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
    double links;   /* about how many there will be, if that can pass the limit */
    bool is_random; /* and so is drawn again until it is connected */
    bool directed;  /* each link goes from its `a` to its `b` */
} graph_spec;

/* One attempt at a network, as scratch. */
typedef struct {
    link_list links;
    double *positions; /* spec->dimension per agent, if the generator places them */
    rng random;
} drawing;

struct generator {
    const char *usage; /* is also the grammar: the name, the sides and the settings */
    const char *summary;
    void (*draw)(const graph_spec *spec, drawing *out);

    /* Completes the spec, and returns the rule that its numbers break, or NULL. May be NULL. */
    const char *(*plan)(graph_spec *spec);
};

enum { FIXED_GENERATORS = 8, RANDOM_GENERATORS = 6 };
extern const generator fixed_generators[FIXED_GENERATORS], random_generators[RANDOM_GENERATORS];

const char *plan_geometric(graph_spec *spec);
void draw_geometric(const graph_spec *spec, drawing *out);

#endif
