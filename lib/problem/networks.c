/* The inputs that give a network: --graph, and --positions with --radius. */
#include "network/geometric.h"
#include "network/spec.h"
#include "problem/builders.h"

#include <stdlib.h>

bool load_graph(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    network *graph = &problem->system.graph;
    const source file = problem_open(problem, options, OPTION_GRAPH);
    const bool directed = option_is(options, OPTION_DIRECTED, "yes");
    bool **missing = directed ? &problem->missing : NULL;
    if (option_is_file(options, OPTION_GRAPH)) {
        problem->weighted = option_is(options, OPTION_WEIGHTED, "yes");
        double **weight = options_ask_shared(options) ? &problem->mixing : &problem->system.weight;
        return read_network(&file, graph, &problem->ids, problem->weighted ? weight : NULL, missing,
                            error);
    }
    graph_spec spec;
    if (!graph_spec_parse(&spec, file.path, error)) {
        return false;
    }
    spec.directed = directed;
    problem->dimension = spec.dimension;
    return graph_generate(&spec, options_seed(options), graph, &problem->positions, missing, error);
}

bool load_positions(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    const source file = problem_open(problem, options, OPTION_POSITIONS);
    position_set points;
    if (!read_positions(&file, false, &points, error)) {
        return false;
    }
    problem->ids = points.ids;
    problem->dimension = points.dimension;
    problem->positions = points.coordinates;
    link_list links = {0};
    const bool ok =
        link_nearby(problem->positions, names_count(problem->ids), problem->dimension,
                    option_real(options, OPTION_RADIUS, 0), &links, error) &&
        network_from_links(&problem->system.graph, names_count(problem->ids), &links, error);
    free(links.items);
    return ok;
}
