#include "plan/sweep.h"

#include "plan/values.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/path.h"

#include <dcg/solver.h>

#include <string.h>

typedef struct {
    const sweep *what;
    char *subject;
    json_t *chosen;      /* by option: the choice that sets it in the combination at hand */
    json_t *bound_alike; /* the options that every solver's spec sets, to one value */
    json_t *plan, *by_name;
} expansion;

dcg_options *options_try(const json_t *values, dcg_error *error) {
    dcg_options *options = must_have(dcg_options_new(NULL));
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach((json_t *)values, name, value) {
        if (!dcg_options_set(options, name, json_string_value(value), error)) {
            dcg_options_free(options);
            return NULL;
        }
    }
    return options;
}

dcg_options *options_from(const json_t *values) {
    dcg_error error;
    dcg_options *options = options_try(values, &error);
    if (!options) {
        give_up("%s", error.message);
    }
    return options;
}

/* What a choice sets an option to, or NULL. */
static json_t *value_in(const json_t *choice, const char *option) {
    return json_object_get(json_object_get(choice, "options"), option);
}

bool planned_uses_setting(const json_t *planned, const char *option) {
    return value_in(planned, option) &&
           (strcmp(option, "solver") == 0 || !value_in(origin_choice(planned, option), "solver"));
}

/* Whether the settings list several values, or this solver's spec sets itself apart by one. */
static bool is_swept(const expansion *work, const char *option) {
    const json_t *listed = json_object_get(work->what->settings, option);
    const json_t *bound = value_in(json_object_get(work->chosen, "solver"), option);
    return json_array_size(listed) > 1 ||
           (bound && !json_object_get(work->bound_alike, option) &&
            !json_equal(bound, value_in(json_array_get(listed, 0), option)));
}

/* A name has the options that differ from their defaults, so it stays the same when sweeps grow.
 * The exceptions are limits and engine options, named only where they are swept, so that results
 * from two engines can be compared. */
static bool belongs_in_name(const expansion *work, const dcg_options *defaults,
                            const dcg_option *option, const char *value) {
    if (option->group == DCG_GROUP_ENGINE || option->group == DCG_GROUP_STOPPING) {
        return is_swept(work, option->name);
    }
    const char *fallback =
        option->fallback ? option->fallback : dcg_options_in_effect(defaults, option->name);
    return !fallback || strcmp(value, fallback) != 0 || strcmp(option->name, "solver") == 0;
}

static void extend_label(json_t *planned, const dcg_option *option, const char *value) {
    const char *label = option->scope == DCG_OPTION_OF_PROBLEM ? "case" : "variant";
    const char *so_far = text_at(planned, label);
    char *longer =
        *so_far ? text_of("%s %s=%s", so_far, option->name, value) : text_of("%s", value);
    json_object_set_new(planned, label, string_from(longer));
    free(longer);
}

static dcg_options *chosen_options(const expansion *work) {
    json_t *values = json_object();
    const char *name = NULL;
    const json_t *choice = NULL;
    json_object_foreach(work->chosen, name, choice) {
        json_object_set(values, name, value_in(choice, name));
    }
    dcg_error error;
    dcg_options *options = options_try(values, &error);
    if (!options) {
        give_up_at(work->what->at, "%s%s", work->subject, error.message);
    }
    json_decref(values);
    return options;
}

static json_t *typed_settings(const dcg_options *options) {
    json_t *typed = json_object();
    const dcg_setting *setting = NULL;
    for (int k = 0; (setting = dcg_solver_setting(dcg_options_get(options, "solver"), k)); k++) {
        json_object_set_new(typed, setting->name,
                            json_boolean(dcg_options_get(options, setting->name)));
    }
    return typed;
}

static json_t *plan_run(const expansion *work) {
    const sweep *what = work->what;
    dcg_options *options = chosen_options(work);
    dcg_options *defaults = must_have(dcg_options_new(NULL)); /* of this solver's own settings */
    dcg_options_set(defaults, "solver", dcg_options_get(options, "solver"), &(dcg_error){0});
    json_t *in_effect = json_object();
    json_t *planned =
        json_pack("{ss so ss ss so so so}", "name", "", "section", string_from(what->section),
                  "case", "", "variant", "", "options", in_effect, "typed", typed_settings(options),
                  "origin", origin_of_run(what->at, work->subject, work->chosen));
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        const char *value = dcg_options_in_effect(options, option->name);
        if (!value) {
            continue;
        }
        const bool is_file = dcg_options_names_file(options, option->name);
        char *stored = is_file ? path_from(what->folder, value) : text_of("%s", value);
        json_object_set_new(in_effect, option->name, json_string_nocheck(stored));
        if (belongs_in_name(work, defaults, option, value)) {
            extend_label(planned, option, is_file ? path_base(value) : value);
        }
        free(stored);
    }
    dcg_options_free(defaults);
    dcg_options_free(options);
    return planned;
}

/* Files in different folders can share a base name, and their cases are then numbered. */
static void add_if_new(json_t *plan, json_t *by_name, json_t *planned) {
    char *label = text_of("%s", text_at(planned, "case"));
    for (int twin = 2;; twin++) {
        const char *section = text_at(planned, "section");
        json_t *name = json_sprintf("%s%s%s/%s", section, *section ? "/" : "",
                                    text_at(planned, "case"), text_at(planned, "variant"));
        json_object_set_new(planned, "name", name);
        const json_t *earlier = json_object_get(by_name, json_string_value(name));
        if (!earlier) {
            json_object_set(by_name, json_string_value(name), planned);
            json_array_append(plan, planned);
        }
        if (!earlier ||
            json_equal(json_object_get(earlier, "options"), json_object_get(planned, "options"))) {
            break;
        }
        json_object_set_new(planned, "case", json_sprintf("%s #%d", label, twin));
    }
    free(label);
}

static void expand_from(const expansion *work, int index);

static void expand_with(const expansion *work, json_t *choice, int index) {
    json_t *options = json_object_get(choice, "options");
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach(options, name, value) {
        json_object_set(work->chosen, name, choice);
    }
    expand_from(work, index + 1);
    json_object_foreach(options, name, value) {
        json_object_del(work->chosen, name);
    }
}

static json_t *usual_solvers(const expansion *work) {
    dcg_options *options = chosen_options(work);
    json_t *choices = values_parse("solver", dcg_options_default_solvers(options), (origin){0});
    dcg_options_free(options);
    return choices;
}

/* Options come in the library's order: those of the problem, then the solver, and only then any
 * that its spec may have set already. */
static void expand_from(const expansion *work, int index) {
    const dcg_option *option = dcg_option_at(index);
    if (!option) {
        json_t *planned = plan_run(work);
        add_if_new(work->plan, work->by_name, planned);
        json_decref(planned);
        return;
    }
    json_t *choices = json_incref(json_object_get(work->what->settings, option->name));
    if (!choices && strcmp(option->name, "solver") == 0) {
        choices = usual_solvers(work);
    }
    if (!choices || json_object_get(work->chosen, option->name)) {
        expand_from(work, index + 1);
    } else {
        for (size_t k = 0; k < json_array_size(choices); k++) {
            expand_with(work, json_array_get(choices, k), index);
        }
    }
    json_decref(choices);
}

static json_t *set_alike_by_all(const json_t *choices) {
    json_t *alike = json_object();
    const char *option = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(json_array_get(choices, 0), "options"), option, value) {
        size_t agreeing = 0;
        while (json_equal(value, value_in(json_array_get(choices, agreeing), option))) {
            agreeing++;
        }
        if (agreeing == json_array_size(choices)) {
            json_object_set(alike, option, value);
        }
    }
    return alike;
}

void sweep_fix(json_t *settings, const json_t *options) {
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach((json_t *)options, name, value) {
        json_object_set_new(settings, name, values_fixed(name, json_string_value(value)));
    }
}

void sweep_expand(const sweep *what, json_t *plan) {
    const expansion work = {
        .what = what,
        .subject = *what->section ? text_of("in [%s]: ", what->section) : text_of("%s", ""),
        .chosen = json_object(),
        .bound_alike = set_alike_by_all(json_object_get(what->settings, "solver")),
        .plan = plan,
        .by_name = json_object()};
    double combinations = json_object_get(what->settings, "solver") ? 1 : 4;
    const char *option = NULL;
    const json_t *choices = NULL;
    json_object_foreach((json_t *)what->settings, option, choices) {
        combinations *= (double)json_array_size(choices);
    }
    if (combinations + (double)json_array_size(plan) > MAX_PLANNED_RUNS) {
        give_up_at(what->at,
                   "%sthe sweeps make %.0f runs, and a suite may have %d; sweep fewer values",
                   work.subject, combinations, MAX_PLANNED_RUNS);
    }
    expand_from(&work, 0);
    json_decref(work.by_name);
    json_decref(work.bound_alike);
    json_decref(work.chosen);
    free(work.subject);
}
