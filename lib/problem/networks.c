/* The inputs that give a network: --graph, and --positions with --radius. */
#include "network/geometric.h"
#include "network/spec.h"
#include "problem/builders.h"

void load_graph(dcg_problem *problem, const dcg_options *options) {
    source file = problem_open(problem, options, OPTION_GRAPH);
    const bool directed = option_is(options, OPTION_DIRECTED, "yes");
    if (option_is_file(options, OPTION_GRAPH)) {
        problem->weighted = option_is(options, OPTION_WEIGHTED, "yes");
        const named_network listed = read_network(&file, problem->weighted, directed);
        problem->system.graph = listed.graph;
        problem->ids = listed.ids;
        problem->missing = listed.missing;
        *(options_ask_shared(options) ? &problem->mixing : &problem->system.weight) = listed.weight;
        return;
    }
    graph_spec spec = graph_spec_parse(file.path);
    spec.directed = directed;
    const generated_network drawn = graph_generate(&spec, options_seed(options));
    problem->system.graph = drawn.graph;
    problem->missing = drawn.missing;
    problem->positions = drawn.positions;
    problem->dimension = spec.dimension;
}

void load_positions(dcg_problem *problem, const dcg_options *options) {
    source file = problem_open(problem, options, OPTION_POSITIONS);
    const position_set points = read_positions(&file, false);
    problem->ids = points.ids;
    problem->dimension = points.dimension;
    problem->positions = points.coordinates;
    const int agents = names_count(points.ids);
    const link_list links = link_nearby(points.coordinates, agents, points.dimension,
                                        option_real(options, OPTION_RADIUS, 0));
    problem->system.graph = network_keep(network_from_links(agents, &links));
}
