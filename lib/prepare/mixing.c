/* The weights with which agents mix their neighbours' vectors. */
#include "base/sort.h"
#include "prepare/prepare.h"

/* Metropolis and Hastings's weights, or else the graph file's. */
bool plan_mixing(dcg_run *run, dcg_error *error) {
    const network *graph = &run->job.system.graph;
    const double *given = run->problem->mixing;
    const double part = option_is(run->options, OPTION_MIXING, "lazy") ? 0.5 : 1;
    run->job.mixing_share = given ? 0 : part;
    double *mixing = run->job.mixing = ARENA_NEW(&run->memory, double, network_arcs(graph));
    for (int i = 0; mixing && i < graph->agents; i++) {
        const int degree = network_degree(graph, i);
        double sum = 0;
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int larger = max_int(degree, network_degree(graph, graph->neighbour[arc]));
            mixing[arc] = part * (given ? given[arc] : 1.0 / (1 + larger));
            sum += mixing[arc];
        }
        char id[ID_SIZE];
        if (!(sum <= 1 + 1e-9)) {
            return FAIL(error,
                        "the mixing weights of agent %.64s add up to %.10g, and the most is 1; "
                        "scale the graph file's weights down, or leave out --weighted",
                        problem_id(run->problem, i, id), sum);
        }
    }
    return mixing || OUT_OF_MEMORY(error);
}
