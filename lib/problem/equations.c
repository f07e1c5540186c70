#include "problem/equations.h"

#include <math.h>

void equations_apply_rows(const equations *system, const double *x, double *y) {
    const network *graph = &system->graph;
    for (int i = 0; i < graph->agents; i++) {
        double sum = system->diagonal[i] * x[i];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            sum += equations_weight(system, arc) * x[graph->neighbour[arc]];
        }
        y[i] = sum;
    }
}

void equations_apply_columns(const equations *system, const double *x, double *y) {
    const network *graph = &system->graph;
    for (int i = 0; i < graph->agents; i++) {
        y[i] = system->diagonal[i] * x[i];
    }
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            y[graph->neighbour[arc]] += equations_weight(system, arc) * x[i];
        }
    }
}

void equations_apply(const equations *system, const double *x, double *y, double *scratch) {
    equations_apply_rows(system, x, system->normal ? scratch : y);
    if (system->normal) {
        equations_apply_columns(system, scratch, y);
    }
}

void equations_diagonal(const equations *system, double *diagonal) {
    const network *graph = &system->graph;
    for (int i = 0; i < graph->agents; i++) {
        const double own = system->diagonal[i];
        diagonal[i] = equations_unknown(system, i) < 0 ? 1 : system->normal ? own * own : own;
    }
    for (int arc = 0; system->normal && arc < network_arcs(graph); arc++) {
        const double weight = equations_weight(system, arc);
        diagonal[graph->neighbour[arc]] += weight * weight;
    }
}

link_ends equations_find_asymmetry(const equations *system) {
    const network *graph = &system->graph;
    for (int i = 0; !system->normal && system->weight && i < graph->agents; i++) {
        const double rounding = 1e-12 * equations_row_size(system, i); /* each row has its turn */
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (fabs(system->weight[arc] - equations_weight_back(system, i, arc)) > rounding) {
                return (link_ends){i, graph->neighbour[arc]};
            }
        }
    }
    return (link_ends){-1, -1};
}

double equations_row_size(const equations *system, int agent) {
    double size = fabs(system->diagonal[agent]);
    for (int arc = system->graph.start[agent]; arc < system->graph.start[agent + 1]; arc++) {
        size = fmax(size, fabs(equations_weight(system, arc)));
    }
    return size;
}
