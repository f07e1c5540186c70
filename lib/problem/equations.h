/* The equations as agents hold them: each has one row, with one coefficient per link. */
#ifndef PROBLEM_EQUATIONS_H
#define PROBLEM_EQUATIONS_H

#include "network/network.h"

/* Vectors are indexed by agent, and are 0 at an agent that owns no unknown. */
typedef struct {
    network graph;
    bool normal; /* the rows are those of M, and the system is M'Mx = M'b */
    int unknowns, columns;
    double *diagonal; /* by agent: the coefficient of its own unknown */
    double *weight;   /* by arc: that of the neighbour's. NULL stands for -1 throughout. */
    double *rhs;      /* by agent, then column */
    int *unknown;     /* by agent: which it owns, or -1. NULL if agent i owns unknown i. */
} equations;

static inline double equations_weight(const equations *system, int arc) {
    return system->weight ? system->weight[arc] : -1;
}

/* The coefficient of an agent's unknown in the row of the neighbour at the end of one of its arcs.
 */
static inline double equations_weight_back(const equations *system, int agent, int arc) {
    return equations_weight(system,
                            network_arc(&system->graph, system->graph.neighbour[arc], agent));
}

static inline int equations_unknown(const equations *system, int agent) {
    return system->unknown ? system->unknown[agent] : agent;
}

/* About how many multiplications one step of a Krylov method takes, for bounding its work. */
static inline double equations_step_work(const equations *system) {
    return (double)network_arcs(&system->graph) + 8.0 * system->graph.agents;
}

/* These round exactly as the agents do, so a residual checked here is the one that they saw. */

/* y = Ax, or Mx. */
void equations_apply_rows(const equations *system, const double *x, double *y);

/* y = M'x. */
void equations_apply_columns(const equations *system, const double *x, double *y);

/* y = Ax, or M'Mx by way of `scratch`. */
void equations_apply(const equations *system, const double *x, double *y, double *scratch);

/* The diagonal of A or of M'M, with 1 where there is no unknown. */
void equations_diagonal(const equations *system, double *diagonal);

/* The row and column of an entry that differs from its mirror by more than rounding; or both -1. */
link_ends equations_find_asymmetry(const equations *system);

static inline bool equations_are_symmetric(const equations *system) {
    return equations_find_asymmetry(system).a < 0;
}

/* The largest magnitude in an agent's row. */
double equations_row_size(const equations *system, int agent);

#endif
