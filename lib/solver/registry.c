#include "solver/registry.h"

#include "agent/compiled.h"
#include "base/memory.h"
#include "base/number.h"
#include "options/settings.h"
#include "solver/description.h"

#include <stdio.h>
#include <stdlib.h>

extern const dcg_solver solver_dcg, solver_jacobi, solver_gauss_seidel, solver_richardson,
    solver_sor, solver_ssor, solver_aor, solver_saor, solver_dcg_tree, solver_dcg_poly,
    solver_chebyshev, solver_gabp, solver_projection, solver_admm, solver_gather, solver_range_fit,
    solver_consensus, solver_gossip, solver_push_sum, solver_dgd, solver_extra, solver_nids,
    solver_gradient_tracking, solver_shared_cg, solver_aggregate, solver_block_jacobi,
    solver_block_gauss_seidel, solver_block_cg, solver_gmres, solver_echo;

extern const struct compiled_solver compiled_simultaneous, compiled_successive, compiled_dcg_tree,
    compiled_dcg_poly, compiled_chebyshev, compiled_gabp, compiled_consensus;

static solver_entry built_in[] = {
    {.solver = &solver_dcg, .plain_steps = true},
    {.solver = &solver_jacobi, .compiled = &compiled_simultaneous, .plain_steps = true},
    {.solver = &solver_gauss_seidel, .compiled = &compiled_successive, .plain_steps = true},
    {.solver = &solver_richardson, .compiled = &compiled_simultaneous, .plain_steps = true},
    {.solver = &solver_sor, .compiled = &compiled_successive, .plain_steps = true},
    {.solver = &solver_ssor, .compiled = &compiled_successive, .plain_steps = true},
    {.solver = &solver_aor, .compiled = &compiled_successive, .plain_steps = true},
    {.solver = &solver_saor, .compiled = &compiled_successive, .plain_steps = true},
    {.solver = &solver_dcg_tree, .compiled = &compiled_dcg_tree, .plain_steps = true},
    {.solver = &solver_dcg_poly, .compiled = &compiled_dcg_poly, .plain_steps = true},
    {.solver = &solver_chebyshev, .compiled = &compiled_chebyshev, .plain_steps = true},
    {.solver = &solver_gabp, .compiled = &compiled_gabp},
    {.solver = &solver_projection},
    {.solver = &solver_admm, .behaviour = SURVIVES_CRASHES},
    {.solver = &solver_gather},
    {.solver = &solver_gmres, .behaviour = RESTARTS},
    {.solver = &solver_range_fit},
    {.solver = &solver_consensus, .compiled = &compiled_consensus},
    {.solver = &solver_gossip},
    {.solver = &solver_push_sum, .behaviour = SURVIVES_CRASHES},
    {.solver = &solver_dgd, .behaviour = SETTLES_NEAR_ANSWER},
    {.solver = &solver_extra},
    {.solver = &solver_nids},
    {.solver = &solver_gradient_tracking},
    {.solver = &solver_shared_cg},
    {.solver = &solver_aggregate},
    {.solver = &solver_echo, .behaviour = SURVIVES_CRASHES},
    {.solver = &solver_block_jacobi},
    {.solver = &solver_block_gauss_seidel},
    {.solver = &solver_block_cg},
};

const solver_entry *solver_at(int index) {
    const solver_entry *found = index >= 0 ? built_in : NULL;
    for (; found && index > 0; index--) {
        found = found->next;
    }
    return found;
}

/* The entry with that name, or else the last one. */
static solver_entry *place_of(const char *name) {
    solver_entry *place = built_in;
    while (place->next && strcmp(place->solver->name, name) != 0) {
        place = place->next;
    }
    return place;
}

const solver_entry *solver_named(const char *name) {
    const solver_entry *place = place_of(name);
    return strcmp(place->solver->name, name) == 0 ? place : NULL;
}

static bool declare_settings(solver_entry *place) {
    bool ok = true;
    void *locale = c_locale_enter();
    for (int k = 0; k < solver_setting_count(place->solver); k++) {
        const dcg_setting *setting = &place->solver->settings[k];
        char *text = place->fallbacks[k];
        for (int digits = 15; digits == 15 || strtod(text, NULL) != setting->fallback; digits++) {
            snprintf(text, sizeof place->fallbacks[k], "%.*g", digits, setting->fallback);
        }
        ok &= setting_declare(setting->name);
    }
    c_locale_leave(locale);
    return ok;
}

__attribute__((constructor)) static void list_built_in_solvers(void) {
    for (int k = 0; k < COUNT_OF(built_in); k++) {
        built_in[k].next = k + 1 < COUNT_OF(built_in) ? &built_in[k + 1] : NULL;
        declare_settings(&built_in[k]);
    }
}

bool solver_add(solver_entry added, dcg_error *error) {
    const dcg_solver *solver = added.solver;
    if (!dcg_solver_check(solver, error)) {
        return false;
    }
    solver_entry *place = place_of(solver->name);
    const bool replaces = solver_named(solver->name) != NULL;
    if (replaces && place->registered) {
        return FAIL(error, "there is already a solver named %s", solver->name);
    }
    added.registered = true;
    added.next = place->next;
    if (!declare_settings(&added) || (!replaces && !(place->next = NEW(solver_entry, 1)))) {
        return OUT_OF_MEMORY(error);
    }
    *(replaces ? place : place->next) = added;
    return true;
}

bool dcg_solver_register(const dcg_solver *solver, dcg_error *error) {
    return solver_add((solver_entry){.solver = solver}, error);
}
