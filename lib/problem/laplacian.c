/* A = L + shift I, with the link weights that came with the network, or else 1. */
#include "problem/builders.h"

#include <math.h>

/* Turns the weights of an agent's links into their coefficients, and returns their sum. */
static double negate_weights(equations *system, int agent) {
    double sum = 0;
    for (int arc = system->graph.start[agent]; arc < system->graph.start[agent + 1]; arc++) {
        sum += system->weight[arc];
        system->weight[arc] = -system->weight[arc];
    }
    return sum;
}

void build_laplacian(dcg_problem *problem, const dcg_options *options) {
    equations *system = &problem->system;
    const double shift = option_real(options, OPTION_SHIFT, 0);
    problem->kind = "laplacian";
    system->unknowns = system->graph.agents;
    system->diagonal = KEPT(double, system->unknowns);
    for (int i = 0; i < system->unknowns; i++) {
        const double degree =
            system->weight ? negate_weights(system, i) : network_degree(&system->graph, i);
        system->diagonal[i] = degree + shift;
        ENSURE(isfinite(system->diagonal[i]),
               "the weights at agent %.64s have no finite sum; scale them down", ID_OF(problem, i));
    }
}
