/* A user's solver may have any name that was free in version 1.1, and so may its settings. These
 * tests walk the tables, so they cover each option and solver that is added. */
#include "lib/agent/own_solver.h"
#include "solver/registry.h"

#include <string.h>

static bool register_with(const char *name, const char *setting) {
    static struct {
        dcg_solver solver;
        dcg_extension extension;
    } kept[256], *next = kept;
    next->extension = (dcg_extension){sizeof(dcg_extension), .settings = {{setting, 2, 0, 9, "-"}}};
    next->solver = (dcg_solver){name, "the user's", .phases = {"talk"}, .start = relax,
                                .reserved = {&next->extension}};
    return dcg_solver_register(&next++->solver, &(dcg_error){0});
}

static int times_listed(const char *name) {
    int times = 0;
    for (int k = 0; dcg_option_at(k); k++) {
        times += strcmp(dcg_option_at(k)->name, name) == 0;
    }
    return times;
}

Test(outranking, a_setting_takes_any_options_name_but_the_40_that_were_released) {
    int refused = 0;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const char *name = option_table[id].shown.name;
        const char *solver = format("with-%s", name);
        if (!register_with(solver, name)) {
            refused++;
            continue;
        }
        dcg_error error;
        dcg_options *options = dcg_options_new(NULL);
        cr_assert(dcg_options_set(options, "solver", solver, &error));
        cr_assert_str_eq(dcg_options_in_effect(options, name), "2");
        cr_assert(dcg_options_set(options, name, "0.25", &error), "%s", error.message);
        cr_assert_str_eq(dcg_options_in_effect(options, name), "0.25");
        cr_assert(!option_is_set(options, id) && times_listed(name) == 1, "%s", name);
        dcg_options_free(options);
    }
    cr_assert(refused == 40 && OPTION_COUNT > 40, "%d", refused);
}

Test(outranking, a_solver_takes_any_built_in_name_but_the_first_11) {
    for (int k = 0; solver_at(k); k++) {
        const char *name = solver_at(k)->solver->name;
        cr_assert(register_with(name, "step") == (k >= 11), "%s", name);
        cr_assert((strcmp(solver_named(name)->solver->summary, "the user's") == 0) == (k >= 11));
    }
}

Test(outranking, there_is_as_much_room_as_was_released) {
    for (int k = 0; k < 80; k++) {
        cr_assert(register_with(format("solver-%d", k), NULL));
    }
    for (int k = 0; k < 124; k++) {
        cr_assert(setting_declare(format("setting-%d", k)));
    }
}
