#include "suite/suite_file.h"

#include "cli/spelling.h"
#include "results/record.h"
#include "suite/ini_file.h"
#include "suite/sweep.h"
#include "system/memory.h"
#include "system/path.h"

#include <string.h>
#include <strings.h>

static bool is_defaults(const json_t *section) {
    return !strcasecmp(text_at(section, "name"), "defaults") ||
           !strcasecmp(text_at(section, "name"), "default");
}

static void check_key(const char *path, const char *key, double line) {
    spelling typed = {.typed = key};
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (spelling_matches(&typed, option->name)) {
            return;
        }
    }
    give_up(
        "%s:%.0f: unknown key '%s'; %s", path, line, key,
        spelling_hint(&typed, "",
                      "keys are the problem, solver and engine options of `dcgbench run --help`")
            .s);
}

/* A section that names its own input takes none from [defaults]. Ranges still need its anchors. */
static void drop_replaced_input(json_t *settings, const json_t *keys) {
    if (json_object_get(keys, "graph") || json_object_get(keys, "matrix") ||
        json_object_get(keys, "positions") || json_object_get(keys, "ranges")) {
        json_object_del(settings, "graph");
        json_object_del(settings, "matrix");
    }
    if (json_object_get(keys, "graph") || json_object_get(keys, "matrix")) {
        json_object_del(settings, "positions");
        json_object_del(settings, "ranges");
    }
}

static void apply_section(json_t *settings, const char *path, const json_t *section) {
    json_t *keys = json_object_get(section, "keys");
    drop_replaced_input(settings, keys);
    const char *key = NULL;
    const json_t *entry = NULL;
    json_object_foreach(keys, key, entry) {
        dcg_error error;
        check_key(path, key, number_at(entry, "line"));
        json_t *values = sweep_values(key, text_at(entry, "value"), &error);
        if (!values) {
            give_up("%s:%.0f: %s", path, number_at(entry, "line"), error.message);
        }
        json_object_set_new(settings, key, values);
    }
}

json_t *suite_file_plan(const char *path, const json_t *overrides) {
    dcg_error error;
    json_t *sections = ini_file_read(path);
    json_t *defaults = json_pack("{so}", "solver", sweep_values("solver", DEFAULT_SOLVERS, &error));
    json_t *plan = json_array();
    char *folder = path_folder(path);
    size_t k = 0;
    const json_t *section = NULL;
    json_array_foreach(sections, k, section) {
        if (is_defaults(section)) {
            apply_section(defaults, path, section);
        }
    }
    json_array_foreach(sections, k, section) {
        if (!is_defaults(section)) {
            json_t *settings = json_copy(defaults);
            char *origin = text_of("%s:%.0f: in [%s]: ", path, number_at(section, "line"),
                                   text_at(section, "name"));
            apply_section(settings, path, section);
            sweep_fix(settings, overrides);
            sweep_expand(&(sweep){text_at(section, "name"), origin, folder, settings}, plan);
            json_decref(settings);
            free(origin);
        }
    }
    if (json_array_size(plan) == 0) {
        give_up(
            "%s:1: there is nothing to run; add a section such as [grids] with `graph = grid:4x4`",
            path);
    }
    free(folder);
    json_decref(defaults);
    json_decref(sections);
    return plan;
}
