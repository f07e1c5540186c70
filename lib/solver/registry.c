#include "solver/registry.h"

#include "base/error.h"

#include <string.h>

enum { MAX_SOLVERS = 64, MAX_NAME = 40 };

static const dcg_solver *solvers[MAX_SOLVERS + 1] = {
    &solver_dcg,      &solver_jacobi,   &solver_gauss_seidel, &solver_richardson,
    &solver_sor,      &solver_ssor,     &solver_aor,          &solver_saor,
    &solver_dcg_tree, &solver_dcg_poly, &solver_chebyshev,
};

const dcg_solver *solver_at(int index) {
    return index >= 0 && index < MAX_SOLVERS ? solvers[index] : NULL;
}

const dcg_solver *solver_named(const char *name) {
    for (int i = 0; solvers[i]; i++) {
        if (strcmp(solvers[i]->name, name) == 0) {
            return solvers[i];
        }
    }
    return NULL;
}

static bool is_plain_name(const char *name) {
    const size_t length = name ? strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-") : 0;
    return length > 0 && length <= MAX_NAME && name[length] == '\0';
}

bool dcg_solver_register(const dcg_solver *solver, dcg_error *error) {
    if (!is_plain_name(solver->name)) {
        return FAIL(error, "a solver's name is 1 to %d lower-case letters, digits and hyphens",
                    MAX_NAME);
    }
    if (!solver->start || !solver->phases[0] || !solver->summary) {
        return FAIL(error, "solver %s needs a summary, a start step and a phase", solver->name);
    }
    if (solver->vectors < 0 || solver->vectors > 255 || solver->reduced_values < 0 ||
        solver->reduced_values > 255) {
        return FAIL(error, "solver %s: vectors and reduced_values must be 0 to 255", solver->name);
    }
    if (solver->reserved[0]) {
        return FAIL(error, "solver %s: `reserved` must be left zero", solver->name);
    }
    if (solver_named(solver->name)) {
        return FAIL(error, "there is already a solver named %s", solver->name);
    }
    for (int i = 0; i < MAX_SOLVERS; i++) {
        if (!solvers[i]) {
            solvers[i] = solver;
            return true;
        }
    }
    return FAIL(error, "no more than %d solvers can be registered", MAX_SOLVERS);
}
