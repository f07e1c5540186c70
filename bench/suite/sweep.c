#include "suite/sweep.h"

#include "results/record.h"
#include "system/memory.h"
#include "system/path.h"

#include <string.h>

/* Whether `option` is among `names`, which are written with a space after each. */
static bool is_among(const char *option, const char *names) {
    for (; *names; names = strchr(names, ' ') + 1) {
        if (strcspn(names, " ") == strlen(option) && strncmp(names, option, strlen(option)) == 0) {
            return true;
        }
    }
    return false;
}

/* A name has the options that differ from their defaults, so it stays the same when sweeps grow.
 * The exceptions are limits and engine options, named only where they are swept, so that results
 * from two engines can be compared. */
static bool belongs_in_name(const sweep *what, const dcg_option *option, const char *value) {
    if (option->scope == DCG_OPTION_OF_ENGINE ||
        is_among(option->name, "tol abs-tol max-iterations time-limit ")) {
        return json_array_size(json_object_get(what->settings, option->name)) > 1;
    }
    return !option->fallback || strcmp(value, option->fallback) != 0 ||
           is_among(option->name, "solver ");
}

static void extend_label(json_t *planned, const dcg_option *option, const char *value) {
    const char *label = option->scope == DCG_OPTION_OF_PROBLEM ? "case" : "variant";
    const char *so_far = text_at(planned, label);
    char *longer =
        *so_far ? text_of("%s %s=%s", so_far, option->name, value) : text_of("%s", value);
    json_object_set_new(planned, label, string_from(longer));
    free(longer);
}

static json_t *plan_run(const sweep *what, const json_t *values) {
    dcg_options *options = options_from(values, what->origin);
    json_t *in_effect = json_object();
    json_t *planned =
        json_pack("{ss so ss ss so so}", "name", "", "section", string_from(what->section), "case",
                  "", "variant", "", "options", in_effect, "origin", string_from(what->origin));
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        const char *value = dcg_options_in_effect(options, option->name);
        if (!value) {
            continue;
        }
        const bool is_file = dcg_options_names_file(options, option->name);
        char *stored = is_file ? path_from(what->folder, value) : text_of("%s", value);
        json_object_set_new(in_effect, option->name, json_string_nocheck(stored));
        if (belongs_in_name(what, option, value)) {
            extend_label(planned, option, is_file ? path_base(value) : value);
        }
        free(stored);
    }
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

typedef struct {
    const sweep *what;
    json_t *values, *plan, *by_name;
} expansion;

/* Options come in the library's order, which has those of the problem first. */
static void expand_from(const expansion *work, int index) {
    const dcg_option *option = dcg_option_at(index);
    if (!option) {
        json_t *planned = plan_run(work->what, work->values);
        add_if_new(work->plan, work->by_name, planned);
        json_decref(planned);
        return;
    }
    const json_t *choices = json_object_get(work->what->settings, option->name);
    size_t k = 0;
    json_t *choice = NULL;
    json_array_foreach(choices, k, choice) {
        json_object_set(work->values, option->name, choice);
        expand_from(work, index + 1);
    }
    if (!choices) {
        expand_from(work, index + 1);
    }
}

void sweep_fix(json_t *settings, const json_t *options) {
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)options, name, value) {
        json_object_set_new(settings, name, json_pack("[O]", value));
    }
}

void sweep_expand(const sweep *what, json_t *plan) {
    double combinations = 1;
    const char *option = NULL;
    const json_t *choices = NULL;
    json_object_foreach((json_t *)what->settings, option, choices) {
        combinations *= (double)json_array_size(choices);
    }
    if (combinations + (double)json_array_size(plan) > MAX_PLANNED_RUNS) {
        give_up("%sthe sweeps make %.0f runs, and a suite may have %d; sweep fewer values",
                what->origin, combinations, MAX_PLANNED_RUNS);
    }
    const expansion work = {what, json_object(), plan, json_object()};
    expand_from(&work, 0);
    json_decref(work.values);
    json_decref(work.by_name);
}
