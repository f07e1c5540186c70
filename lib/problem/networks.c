/* The inputs that give a network: --graph, and --positions with --radius. */
#include "network/geometric.h"
#include "network/spec.h"
#include "problem/builders.h"

void load_graph(dcg_problem *problem, const dcg_options *options) {
    network *graph = &problem->system.graph;
    const source file = problem_open(problem, options, OPTION_GRAPH);
    const bool directed = option_is(options, OPTION_DIRECTED, "yes");
    bool **missing = directed ? &problem->missing : NULL;
    if (option_is_file(options, OPTION_GRAPH)) {
        problem->weighted = option_is(options, OPTION_WEIGHTED, "yes");
        double **weight = options_ask_shared(options) ? &problem->mixing : &problem->system.weight;
        TRY(read_network, &file, graph, &problem->ids, problem->weighted ? weight : NULL, missing);
        task_keep(*weight);
        return;
    }
    graph_spec spec;
    TRY(graph_spec_parse, &spec, file.path);
    spec.directed = directed;
    problem->dimension = spec.dimension;
    TRY(graph_generate, &spec, options_seed(options), graph, &problem->positions, missing);
    task_keep(problem->positions);
}

static void release_links(void *list) {
    free(((link_list *)list)->items);
}

link_list *scratch_links(void) {
    return task_hold(SCRATCH(link_list, 1), release_links);
}

void load_positions(dcg_problem *problem, const dcg_options *options) {
    const source file = problem_open(problem, options, OPTION_POSITIONS);
    position_set points;
    TRY(read_positions, &file, false, &points);
    problem->ids = points.ids;
    problem->dimension = points.dimension;
    problem->positions = task_keep(points.coordinates);
    const int agents = names_count(problem->ids);
    link_list *links = scratch_links();
    TRY(link_nearby, problem->positions, agents, problem->dimension,
        option_real(options, OPTION_RADIUS, 0), links);
    TRY(network_from_links, &problem->system.graph, agents, links);
}
