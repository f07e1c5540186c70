/* A generator's description, such as grid:4x4 or geometric:50:radius=0.3, parsed and checked. */
#ifndef NETWORK_SPEC_H
#define NETWORK_SPEC_H

#include "network/generators.h"

/* NULL past the last one. */
const generator *generator_at(int index);

/* Whether `text` is meant as a spec rather than as a file's path. */
bool is_graph_spec(const char *text);

/* In a task. */
graph_spec graph_spec_parse(const char *text);

typedef struct {
    network graph;
    double *positions; /* NULL unless the generator places its agents */
    bool *missing;     /* for a directed spec, by arc: the directions that were not drawn */
} generated_network;

/* The task keeps it. The same seed gives the same network on every machine and in every release. */
generated_network graph_generate(const graph_spec *spec, uint64_t seed);

#endif
