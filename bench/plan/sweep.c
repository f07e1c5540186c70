#include "plan/sweep.h"

#include "plan/values.h"
#include "results/naming.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"

#include <dcg/solver.h>

#include <string.h>

typedef struct {
    const sweep *what;
    const char *subject;
    json_t *chosen;      /* by option: the choice that sets it in the combination at hand */
    json_t *bound_alike; /* the options that every solver's spec sets, to one value */
    json_t *plan, *by_name;
} expansion;

bool (*options_add_arrays)(dcg_options *options, dcg_error *error);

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

dcg_problem *problem_try(const json_t *values, dcg_error *error) {
    AUTO_FREE_OPTIONS dcg_options *options = options_try(values, error);
    const bool ready = options && (!options_add_arrays || options_add_arrays(options, error));
    return ready ? dcg_problem_new(options, error) : NULL;
}

/* What a choice sets an option to, or NULL. */
static json_t *value_in(const json_t *choice, const char *option) {
    return json_object_get(json_object_get(choice, "options"), option);
}

/* Whether the settings list several values, or this solver's spec sets itself apart by one. */
static bool is_swept(const expansion *work, const char *option) {
    const json_t *listed = json_object_get(work->what->settings, option);
    const json_t *bound = value_in(json_object_get(work->chosen, "solver"), option);
    return json_array_size(listed) > 1 ||
           (bound && !json_object_get(work->bound_alike, option) &&
            !json_equal(bound, value_in(json_array_get(listed, 0), option)));
}

static dcg_options *chosen_options(const expansion *work) {
    json_auto_t *values = json_object();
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
    AUTO_FREE_OPTIONS dcg_options *options = chosen_options(work);
    json_t *in_effect = json_object();
    json_auto_t *swept = json_object();
    json_auto_t *files = json_object();
    json_t *planned =
        json_pack("{ss so so so so}", "name", "", "section", string_from(what->section), "options",
                  in_effect, "typed", typed_settings(options), "origin",
                  origin_of_run(what->at, work->subject, work->chosen));
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        const char *value = dcg_options_in_effect(options, option->name);
        if (!value) {
            continue;
        }
        const bool is_file = dcg_options_names_file(options, option->name);
        AUTO_FREE char *stored = is_file ? path_from(what->folder, value) : text_of("%s", value);
        if (is_file) {
            output_protect(stored, true);
        }
        json_object_set_new(in_effect, option->name, json_string_nocheck(stored));
        json_object_set(files, option->name, is_file ? json_true() : NULL);
        json_object_set(swept, option->name, is_swept(work, option->name) ? json_true() : NULL);
    }
    run_label(planned, swept, files);
    return planned;
}

static void expand_from(const expansion *work, int index);

static void expand_with(const expansion *work, json_t *choice, int index) {
    json_t *options = json_object_get(choice, "options");
    FOR_EACH_KEY(name, options) {
        json_object_set(work->chosen, name, choice);
    }
    expand_from(work, index + 1);
    FOR_EACH_KEY(name, options) {
        json_object_del(work->chosen, name);
    }
}

static json_t *usual_solvers(const expansion *work) {
    AUTO_FREE_OPTIONS dcg_options *options = chosen_options(work);
    if (options_add_arrays) {
        options_add_arrays(options, &(dcg_error){0}); /* the run itself reports a failure */
    }
    return values_parse("solver", dcg_options_default_solvers(options), (origin){0});
}

/* Options come in the library's order: those of the problem, then the solver, and only then any
 * that its spec may have set already. */
static void expand_from(const expansion *work, int index) {
    const dcg_option *option = dcg_option_at(index);
    if (!option) {
        json_auto_t *planned = plan_run(work);
        if (run_name(planned, work->by_name, true)) {
            json_array_append(work->plan, planned);
        }
        return;
    }
    json_auto_t *choices = json_incref(json_object_get(work->what->settings, option->name));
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
    FOR_EACH_KEY(name, options) {
        json_object_set_new(settings, name, values_fixed(name, text_at(options, name)));
    }
}

void sweep_expand(const sweep *what, json_t *plan) {
    AUTO_FREE char *subject =
        what->at.file ? text_of("in [%s]: ", what->section) : text_of("%s", "");
    double combinations = json_object_get(what->settings, "solver") ? 1 : 4;
    const char *option = NULL;
    const json_t *choices = NULL;
    json_object_foreach((json_t *)what->settings, option, choices) {
        combinations *= (double)json_array_size(choices);
    }
    if (combinations + (double)json_array_size(plan) > MAX_PLANNED_RUNS) {
        give_up_at(what->at,
                   "%sthe sweeps make %.0f runs, and a suite may have %d; sweep fewer values",
                   subject, combinations, MAX_PLANNED_RUNS);
    }
    json_auto_t *chosen = json_object();
    json_auto_t *bound_alike = set_alike_by_all(json_object_get(what->settings, "solver"));
    json_auto_t *by_name = json_object();
    expand_from(&(expansion){what, subject, chosen, bound_alike, plan, by_name}, 0);
}

/* Whether a planned run takes an option from the settings, rather than ignoring or binding it. */
static bool uses_setting(const json_t *planned, const char *option) {
    const json_t *choices = json_object_get(json_object_get(planned, "origin"), "choices");
    return value_in(planned, option) &&
           (strcmp(option, "solver") == 0 || !value_in(json_object_get(choices, option), "solver"));
}

json_t *sweep_command_line(const json_t *options, const char *solvers, const char *subject) {
    json_auto_t *settings = json_object();
    sweep_fix(settings, options);
    if (*solvers) {
        json_object_set_new(settings, "solver", values_parse("solver", solvers, (origin){0}));
    }
    json_t *plan = json_array();
    sweep_expand(&(sweep){.section = "", .settings = settings}, plan);
    FOR_EACH_KEY(name, options) {
        bool used = false;
        for (size_t k = 0; k < json_array_size(plan); k++) {
            used |= uses_setting(json_array_get(plan, k), name);
        }
        if (!used) {
            say("note: --%s has no effect on %s", name, subject);
        }
    }
    return plan;
}
