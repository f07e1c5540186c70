#include "results/options.h"

#include <dcg/solver.h>

#include <string.h>

const dcg_option *option_named(const char *name) {
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (strcmp(option->name, name) == 0) {
            break;
        }
    }
    return option;
}

bool solver_has_setting(const char *solver, const char *name) {
    const dcg_setting *setting = NULL;
    for (int k = 0; (setting = dcg_solver_setting(solver, k)); k++) {
        if (strcmp(setting->name, name) == 0) {
            break;
        }
    }
    return setting != NULL;
}

bool is_own_setting(const json_t *run, const char *name) {
    return json_object_get(json_object_get(run, "typed"), name) != NULL;
}

bool is_left_to_default(const json_t *run, const char *name) {
    return json_is_false(json_object_get(json_object_get(run, "typed"), name));
}
