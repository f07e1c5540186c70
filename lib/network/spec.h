/* A generator's description, such as grid:4x4 or geometric:50:radius=0.3, parsed and checked. */
#ifndef NETWORK_SPEC_H
#define NETWORK_SPEC_H

#include "network/generators.h"

/* NULL past the last one. */
const generator *generator_at(int index);

/* Whether `text` is meant as a spec rather than as a file's path. */
bool is_graph_spec(const char *text);

bool graph_spec_parse(graph_spec *spec, const char *text, dcg_error *error);

/* The same seed gives the same network on every machine and in every release. *positions is for
 * free() to release, and NULL unless the generator places its agents. So is *missing, which is set
 * only for a directed spec: by arc, the directions that were not drawn. */
bool graph_generate(const graph_spec *spec, uint64_t seed, network *graph, double **positions,
                    bool **missing, dcg_error *error);

#endif
