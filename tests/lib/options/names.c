/* The names that a user's solver and its settings may have. */
#include "lib/agent/own_solver.h"
#include "solver/registry.h"

#include <string.h>

static bool register_with(const char *name, const char *setting) {
    static dcg_solver kept[512], *next = kept;
    *next = (dcg_solver){name,
                         "the user's",
                         .phases = {"talk"},
                         .start = relax,
                         .settings = {{setting, 2, 0, 9, "-"}},
                         .state_size = sizeof(double),
                         .message_length = three};
    return dcg_solver_register(next++, &(dcg_error){0});
}

Test(solver_names, a_solver_replaces_any_built_in_one_but_no_other_of_the_users) {
    for (int k = 0; solver_at(k); k++) {
        const char *name = solver_at(k)->solver->name;
        cr_assert(register_with(name, "step"), "%s", name);
        cr_assert_str_eq(solver_at(k)->solver->summary, "the user's");
        cr_assert(!register_with(name, "step"), "%s", name);
    }
}

/* The built-in jacobi runs with no guard, and records its own residuals. */
Test(solver_names, a_replacement_inherits_no_trust) {
    cr_assert(register_with("jacobi", NULL));
    const dcg_run *run = solve("solver=jacobi graph=ring:6 shift=1 engine=pool");
    cr_assert(!run->job.plain_steps && !run->job.compiled);
    cr_assert_str_eq(dcg_run_string(run, "stop"), "converged");
}

Test(solver_names, options_that_were_made_earlier_take_any_number_of_later_settings) {
    dcg_options *options = dcg_options_new(NULL);
    for (int k = 0; k < 400; k++) {
        const char *name = format("own-%d", k);
        cr_assert(register_with(name, name));
        cr_assert(dcg_options_set(options, "solver", name, &(dcg_error){0}));
        cr_assert_str_eq(dcg_options_in_effect(options, name), "2");
        cr_assert(dcg_options_set(options, name, "0.25", &(dcg_error){0}));
        cr_assert_str_eq(dcg_options_in_effect(options, name), "0.25");
    }
    dcg_options_free(options);
}
