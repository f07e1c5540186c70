#include "results/options.h"

#include "system/memory.h"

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

dcg_options *defaults_of(const char *solver) {
    dcg_options *defaults = must_have(dcg_options_new(NULL));
    dcg_options_set(defaults, "solver", solver, &(dcg_error){0});
    return defaults;
}

bool is_own_setting(const json_t *run, const char *name) {
    return json_object_get(json_object_get(run, "typed"), name) != NULL;
}

bool is_left_to_default(const json_t *run, const char *name) {
    return json_is_false(json_object_get(json_object_get(run, "typed"), name));
}
