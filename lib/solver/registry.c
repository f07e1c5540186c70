#include "solver/registry.h"

#include "agent/compiled.h"
#include "base/number.h"
#include "options/settings.h"
#include "solver/description.h"

#include <stdio.h>
#include <stdlib.h>

/* Version 1.1 left room for 80 plugins, which new built-in solvers must not take. */
enum { MAX_SOLVERS = 128 };

extern const dcg_solver solver_dcg, solver_jacobi, solver_gauss_seidel, solver_richardson,
    solver_sor, solver_ssor, solver_aor, solver_saor, solver_dcg_tree, solver_dcg_poly,
    solver_chebyshev, solver_gabp, solver_projection, solver_admm, solver_gather, solver_range_fit,
    solver_consensus, solver_gossip, solver_push_sum, solver_dgd, solver_extra, solver_nids,
    solver_gradient_tracking, solver_shared_cg, solver_aggregate, solver_block_jacobi,
    solver_block_gauss_seidel, solver_block_cg;

extern const struct compiled_solver compiled_simultaneous, compiled_successive, compiled_dcg_tree,
    compiled_dcg_poly, compiled_chebyshev, compiled_gabp;

static solver_entry entries[MAX_SOLVERS + 1] = {
    {&solver_dcg, NULL, .origin = PERMANENT},
    {&solver_jacobi, &compiled_simultaneous, .origin = PERMANENT},
    {&solver_gauss_seidel, &compiled_successive, .origin = PERMANENT},
    {&solver_richardson, &compiled_simultaneous, .origin = PERMANENT},
    {&solver_sor, &compiled_successive, .origin = PERMANENT},
    {&solver_ssor, &compiled_successive, .origin = PERMANENT},
    {&solver_aor, &compiled_successive, .origin = PERMANENT},
    {&solver_saor, &compiled_successive, .origin = PERMANENT},
    {&solver_dcg_tree, &compiled_dcg_tree, .origin = PERMANENT},
    {&solver_dcg_poly, &compiled_dcg_poly, .origin = PERMANENT},
    {&solver_chebyshev, &compiled_chebyshev, .origin = PERMANENT},
    {&solver_gabp, &compiled_gabp, .origin = REPLACEABLE},
    {&solver_projection, NULL, .origin = REPLACEABLE},
    {&solver_admm, NULL, .origin = REPLACEABLE, .behaviour = SURVIVES_CRASHES},
    {&solver_gather, NULL, .origin = REPLACEABLE},
    {&solver_range_fit, NULL, .origin = REPLACEABLE},
    {&solver_consensus, NULL, .origin = REPLACEABLE},
    {&solver_gossip, NULL, .origin = REPLACEABLE},
    {&solver_push_sum, NULL, .origin = REPLACEABLE, .behaviour = SURVIVES_CRASHES},
    {&solver_dgd, NULL, .origin = REPLACEABLE, .behaviour = SETTLES_NEAR_ANSWER},
    {&solver_extra, NULL, .origin = REPLACEABLE},
    {&solver_nids, NULL, .origin = REPLACEABLE},
    {&solver_gradient_tracking, NULL, .origin = REPLACEABLE},
    {&solver_shared_cg, NULL, .origin = REPLACEABLE},
    {&solver_aggregate, NULL, .origin = REPLACEABLE},
    {&solver_block_jacobi, NULL, .origin = REPLACEABLE},
    {&solver_block_gauss_seidel, NULL, .origin = REPLACEABLE},
    {&solver_block_cg, NULL, .origin = REPLACEABLE},
};

const solver_entry *solver_at(int index) {
    return index >= 0 && index < MAX_SOLVERS && entries[index].solver ? &entries[index] : NULL;
}

/* The entry with that name, or else the first that is empty. */
static solver_entry *place_of(const char *name) {
    solver_entry *place = entries;
    while (place->solver && strcmp(place->solver->name, name) != 0) {
        place++;
    }
    return place;
}

const solver_entry *solver_named(const char *name) {
    return place_of(name)->solver ? place_of(name) : NULL;
}

static bool declare_settings(solver_entry *place) {
    bool ok = true;
    void *locale = c_locale_enter();
    for (int k = 0; k < solver_setting_count(place->solver); k++) {
        const dcg_setting *setting = &solver_extension(place->solver)->settings[k];
        char *text = place->fallbacks[k];
        for (int digits = 15; digits == 15 || strtod(text, NULL) != setting->fallback; digits++) {
            snprintf(text, sizeof place->fallbacks[k], "%.*g", digits, setting->fallback);
        }
        ok &= setting_declare(setting->name);
    }
    c_locale_leave(locale);
    return ok;
}

__attribute__((constructor)) static void declare_built_in_settings(void) {
    for (solver_entry *place = entries; place->solver; place++) {
        declare_settings(place);
    }
}

bool solver_add(const dcg_solver *solver, char *path, hash_text hash, dcg_error *error) {
    if (!dcg_solver_check(solver, error)) {
        return false;
    }
    solver_entry *place = place_of(solver->name);
    if (place->solver && place->origin != REPLACEABLE) {
        return FAIL(error, "there is already a solver named %s", solver->name);
    }
    solver_entry added = {.solver = solver, .origin = REGISTERED, .path = path, .hash = hash};
    if (place == &entries[MAX_SOLVERS] || !declare_settings(&added)) {
        return FAIL(error, "no more than %d solvers can be registered, with %d names of settings",
                    MAX_SOLVERS, MAX_SETTING_NAMES);
    }
    *place = added;
    return true;
}

bool dcg_solver_register(const dcg_solver *solver, dcg_error *error) {
    return solver_add(solver, NULL, (hash_text){""}, error);
}
