/* A generator's description, such as grid:4x4 or geometric:50:radius=0.3, parsed and checked. */
#ifndef NETWORK_SPEC_H
#define NETWORK_SPEC_H

#include "base/random.h"
#include "network/network.h"

typedef struct generator generator;

typedef struct {
    const generator *kind;
    int agents;
    int sides[3]; /* the size as written; 1 where there are fewer numbers */
    int degree;   /* also a tree's arity and a scale-free network's attach */
    int dimension;
    double radius, rewire;
} graph_spec;

/* One attempt at a network. */
typedef struct {
    link_list links;
    double *positions; /* spec->dimension per agent, if the generator places them */
    rng random;
} draft;

struct generator {
    const char *name, *usage, *summary;
    const char *keys; /* those it accepts, each followed by '=' */
    int max_sides;
    bool redrawn; /* until connected */

    /* Fills in the defaults and returns about how many links there will be. If the numbers are
     * impossible it sets *rule to the rule that they break. */
    double (*plan)(graph_spec *spec, const char **rule);
    bool (*draw)(const graph_spec *spec, draft *out, dcg_error *error);
};

/* NULL past the last one. */
const generator *generator_at(int index);

/* Whether `text` is meant as a spec rather than as a file's path. */
bool is_graph_spec(const char *text);

bool graph_spec_parse(graph_spec *spec, const char *text, dcg_error *error);

/* The same seed gives the same network on every machine and in every release. *positions is for
 * free() to release, and NULL unless the generator places its agents. */
bool graph_generate(const graph_spec *spec, uint64_t seed, network *graph, double **positions,
                    dcg_error *error);

#endif
