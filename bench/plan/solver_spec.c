#include "plan/solver_spec.h"

#include "console/spelling.h"
#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/text.h"

#include <ctype.h>
#include <string.h>

static void check_solver(const char *name, origin at) {
    spelling typed = {.typed = name};
    const char *summary = NULL;
    const char *known = NULL;
    for (int k = 0; (known = dcg_catalogue_at(DCG_SOLVERS, k, &summary)); k++) {
        if (spelling_matches(&typed, known)) {
            return;
        }
    }
    const char *advice =
        strchr(name, '=') ? "a colon comes before each setting, as in sor:omega=1.5:order=colour"
        : isdigit((unsigned char)*name) ? "decimals have a point, and a setting's values go in "
                                          "braces, as in sor:omega={1.2,1.5}"
                                        : NULL;
    give_up_at(at, "there is no solver '%s'; %s", name,
               advice ? advice
                      : spelling_suggest(&typed, "",
                                         "`dcgbench list` shows them, and --plugin FILE adds one")
                            .s);
}

/* An option with no default is in effect only once it has a value, so some are tried. */
static bool is_setting(const dcg_options *with_solver, const dcg_option *option) {
    if (option->scope != DCG_OPTION_OF_SOLVER || strcmp(option->name, "solver") == 0) {
        return false;
    }
    const char *argument = option->argument ? option->argument : "yes";
    AUTO_FREE char *first_choice = text_of("%.*s", (int)strcspn(argument, "|"), argument);
    const char *const trials[] = {NULL, "1", "0.5", first_choice};
    AUTO_FREE_OPTIONS dcg_options *probe = must_have(dcg_options_new(with_solver));
    bool bears = false;
    for (size_t k = 0; k < COUNT_OF(trials) && !bears; k++) {
        bears = dcg_options_set(probe, option->name, trials[k], &(dcg_error){0}) &&
                dcg_options_in_effect(probe, option->name);
    }
    return bears;
}

static void check_setting(const dcg_options *with_solver, const char *name, origin at) {
    if (option_named(name) && is_setting(with_solver, option_named(name))) {
        return;
    }
    json_t *known = json_array();
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        json_array_append_new(known,
                              is_setting(with_solver, option) ? json_string(option->name) : NULL);
    }
    give_up_at(at, "%s has no setting '%s'; it takes %s", dcg_options_get(with_solver, "solver"),
               name, joined(known, ", "));
}

static void add_setting(json_t *options, dcg_options *probe, char *assignment, const char *spec,
                        origin at) {
    const char *name = text_lower(text_trim(strsep(&assignment, "=")));
    if (!assignment) {
        give_up_at(at, "solver '%s': write each setting as NAME=VALUE, as in sor:omega=1.5", spec);
    }
    check_setting(probe, name, at);
    if (json_object_get(options, name)) {
        give_up_at(at, "solver '%s' sets %s twice; to sweep it, list the values in braces", spec,
                   name);
    }
    dcg_error error;
    const char *value = text_trim(assignment);
    if (!dcg_options_set(probe, name, value, &error)) {
        give_up_at(at, "solver '%s': %s%s", spec, error.message + strspn(error.message, "-"),
                   strstr(value, "..") ? "; a range goes in braces" : "");
    }
    json_object_set_new(options, name, json_string_nocheck(dcg_options_get(probe, name)));
}

json_t *solver_spec_options(const char *spec, origin at) {
    dcg_error error;
    AUTO_FREE_OPTIONS dcg_options *probe = must_have(dcg_options_new(NULL));
    AUTO_FREE char *copy = text_of("%s", spec);
    char *rest = copy;
    if (!dcg_options_set(probe, "solver", text_trim(strsep(&rest, ":")), &error)) {
        give_up_at(at, "%s", error.message);
    }
    check_solver(dcg_options_get(probe, "solver"), at);
    json_t *options = json_pack("{ss}", "solver", dcg_options_get(probe, "solver"));
    while (rest) {
        add_setting(options, probe, strsep(&rest, ":"), spec, at);
    }
    return options;
}
