/* The solvers that can be asked for by name. */
#ifndef SOLVER_REGISTRY_H
#define SOLVER_REGISTRY_H

#include <dcg/solver.h>

extern const dcg_solver solver_dcg, solver_dcg_tree, solver_dcg_poly, solver_chebyshev,
    solver_jacobi, solver_richardson, solver_gauss_seidel, solver_sor, solver_ssor, solver_aor,
    solver_saor;

/* NULL past the last one. */
const dcg_solver *solver_at(int index);

/* NULL if there is none. */
const dcg_solver *solver_named(const char *name);

#endif
