/* The inputs that give a network: --graph, and --positions with --radius. */
#include "network/geometric.h"
#include "network/spec.h"
#include "problem/builders.h"

#include <stdlib.h>

bool load_graph(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    network *graph = &problem->system.graph;
    source file = problem_open(problem, options, OPTION_GRAPH);
    const bool directed = option_is(options, OPTION_DIRECTED, "yes");
    bool **missing = directed ? &problem->missing : NULL;
    if (!is_graph_spec(file.path)) {
        problem->weighted = option_is(options, OPTION_WEIGHTED, "yes");
        double **weight = problem->weighted ? &problem->system.weight : NULL;
        return read_directed_network(&file, graph, &problem->ids, weight, missing, error) &&
               problem_remember(problem, OPTION_GRAPH, &file);
    }
    graph_spec spec;
    if (!graph_spec_parse(&spec, file.path, error)) {
        return false;
    }
    spec.directed = directed;
    problem->dimension = spec.dimension;
    const uint64_t seed = (uint64_t)option_integer(options, OPTION_SEED, 0);
    return graph_generate(&spec, seed, graph, &problem->positions, missing, error);
}

bool load_positions(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    source file = problem_open(problem, options, OPTION_POSITIONS);
    position_set points;
    if (!read_positions(&file, false, &points, error)) {
        return false;
    }
    problem->ids = points.ids;
    problem->dimension = points.dimension;
    problem->positions = points.coordinates;
    link_list links = {0};
    const bool ok =
        problem_remember(problem, OPTION_POSITIONS, &file) &&
        link_nearby(problem->positions, names_count(problem->ids), problem->dimension,
                    option_real(options, OPTION_RADIUS, 0), &links, error) &&
        network_from_links(&problem->system.graph, names_count(problem->ids), &links, error);
    free(links.items);
    return ok;
}
