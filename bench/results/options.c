#include "results/options.h"

#include "system/text.h"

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

/* The solvers' own settings come after the engine's options. */
const dcg_option *common_option(const char *name) {
    const dcg_option *option = NULL;
    dcg_option_scope last = DCG_OPTION_OF_PROBLEM;
    for (int k = 0; (option = dcg_option_at(k)) && option->scope >= last; k++) {
        if (strcmp(option->name, name) == 0) {
            return option;
        }
        last = option->scope;
    }
    return NULL;
}

bool is_limit(const char *name) {
    return is_among(name, "tol abs-tol max-iterations time-limit");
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
    const json_t *typed = json_object_get(run, "typed");
    if (typed) {
        return json_object_get(typed, name) != NULL;
    }
    /* Up to version 1.1, only settings and these four were both options and parameters. */
    return json_object_get(json_object_get(run, "parameters"), name) &&
           json_object_get(json_object_get(run, "options"), name) &&
           !is_among(name, "tol hops omega radius");
}

bool is_left_to_default(const json_t *run, const char *name) {
    return json_is_false(json_object_get(json_object_get(run, "typed"), name));
}
