/* Each entry of A and b times 1 + S u, and the two sides of the paper's lemma: DCG still converges
 * if |dA| < lambda_min(A). */
#include "base/random.h"
#include "problem/builders.h"
#include "problem/spectrum.h"

#include <math.h>

static void draw_change(equations *change, const equations *system, double level, uint64_t seed) {
    const network *graph = &system->graph;
    for (int i = 0; i < graph->agents; i++) {
        change->diagonal[i] =
            system->diagonal[i] * level * rng_signed_at(seed, STREAM_MATRIX_NOISE, i, i);
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const double u = rng_signed_at(seed, STREAM_MATRIX_NOISE, i, graph->neighbour[arc]);
            change->weight[arc] = equations_weight(system, arc) * level * u;
        }
    }
}

static void measure_lemma(dcg_problem *problem, const equations *change) {
    problem->noise_norm = sqrt(spectrum_find(change, HIGH_END_ONLY).high);
    if (equations_are_symmetric(&problem->system)) {
        problem->lambda_min = spectrum_find(&problem->system, OF_SYSTEM).low;
    }
    if (problem->noise_norm >= problem->lambda_min) {
        notes_add(&problem->remarks,
                  "the noise has norm %.3g, not below lambda_min = %.3g, so the matrix may no "
                  "longer be positive definite; lower --noise for the lemma to hold",
                  problem->noise_norm, problem->lambda_min);
    }
}

void add_noise(dcg_problem *problem, const dcg_options *options) {
    equations *system = &problem->system;
    const int n = system->graph.agents;
    const int arcs = network_arcs(&system->graph);
    /* As normal equations, whose largest eigenvalue is the square of the 2-norm. */
    equations change = {.graph = system->graph,
                        .normal = true,
                        .diagonal = SCRATCH(double, n),
                        .weight = SCRATCH(double, arcs)};
    draw_change(&change, system, problem->noise, options_seed(options));
    if (!system->normal) {
        measure_lemma(problem, &change);
    }
    for (int i = 0; i < n; i++) {
        system->diagonal[i] += change.diagonal[i];
    }
    double *weight = system->weight ? system->weight : KEPT(double, arcs);
    for (int arc = 0; arc < arcs; arc++) {
        weight[arc] = equations_weight(system, arc) + change.weight[arc];
    }
    system->weight = weight;
    rng generator = rng_seeded(options_seed(options), STREAM_RHS_NOISE);
    for (int k = 0; k < n * system->columns; k++) {
        system->rhs[k] *= 1 + problem->noise * rng_signed(&generator);
    }
}
