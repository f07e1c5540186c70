#include "results/naming.h"

#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/path.h"

#include <string.h>

static bool is_shown(const dcg_option *option, const char *value, const dcg_options *defaults,
                     const json_t *swept) {
    if (option->group == DCG_GROUP_ENGINE || option->group == DCG_GROUP_STOPPING) {
        return json_object_get(swept, option->name);
    }
    const char *fallback =
        option->fallback ? option->fallback : dcg_options_in_effect(defaults, option->name);
    return !fallback || strcmp(value, fallback) != 0 || strcmp(option->name, "solver") == 0;
}

static void extend_label(json_t *run, const char *label, const char *option, const char *value) {
    const char *so_far = text_at(run, label);
    AUTO_FREE char *longer =
        *so_far ? text_of("%s %s=%s", so_far, option, value) : text_of("%s", value);
    json_object_set_new(run, label, string_from(longer));
}

void run_label(json_t *run, const json_t *swept, const json_t *files) {
    json_t *options = json_object_get(run, "options");
    AUTO_FREE_OPTIONS dcg_options *defaults = defaults_of(text_at(options, "solver"));
    json_object_set_new(run, "case", json_string(""));
    json_object_set_new(run, "variant", json_string(""));
    FOR_EACH_KEY(name, options) {
        const dcg_option *option = option_named(name); /* NULL for an absent plugin's setting */
        const char *value = text_at(options, name);
        if (option ? is_shown(option, value, defaults, swept) : !is_left_to_default(run, name)) {
            extend_label(run, option && option->scope == DCG_OPTION_OF_PROBLEM ? "case" : "variant",
                         name, json_object_get(files, name) ? path_base(value) : value);
        }
    }
}

bool run_name(json_t *run, json_t *by_name, bool merge) {
    AUTO_FREE char *label = text_of("%s", text_at(run, "case"));
    const json_t *earlier = NULL;
    for (int twin = 2;; twin++) {
        const char *section = text_at(run, "section");
        json_object_set_new(run, "name",
                            json_sprintf("%s%s%s/%s", section, *section ? "/" : "",
                                         text_at(run, "case"), text_at(run, "variant")));
        earlier = json_object_get(by_name, text_at(run, "name"));
        if (!earlier || (merge && json_equal(json_object_get(earlier, "options"),
                                             json_object_get(run, "options")))) {
            break;
        }
        json_object_set_new(run, "case", json_sprintf("%s #%d", label, twin));
    }
    return !earlier && json_object_set(by_name, text_at(run, "name"), run) == 0;
}
