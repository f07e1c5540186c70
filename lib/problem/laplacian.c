/* A = L + shift I, with unit link weights. */
#include "base/memory.h"
#include "problem/problem.h"

bool build_laplacian(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    equations *system = &problem->system;
    const double shift = option_real(options, OPTION_SHIFT, 0);
    problem->kind = "laplacian";
    system->unknowns = system->graph.agents;
    system->diagonal = NEW(double, system->unknowns);
    if (!system->diagonal) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < system->unknowns; i++) {
        system->diagonal[i] = network_degree(&system->graph, i) + shift;
    }
    return true;
}
