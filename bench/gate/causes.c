#include "gate/causes.h"

#include "results/fields.h"
#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"

#include <math.h>
#include <string.h>

const char *changed_input(const json_t *old, const json_t *now) {
    const char *option = NULL;
    const json_t *input = NULL;
    json_object_foreach(json_object_get(old, "inputs"), option, input) {
        if (!text_is(input, "hash", text_within(json_object_get(now, "inputs"), option, "hash"))) {
            return option;
        }
    }
    return NULL;
}

const char *changed_plugin(const json_t *old, const json_t *now) {
    const json_t *was = json_object_get(old, "plugin");
    if (text_is(was, "hash", text_at(now, "hash"))) {
        return NULL;
    }
    if (was && now) {
        return arena_text("the plugin %s has changed (its hash was %s and is now %s)",
                          text_at(now, "file"), text_at(was, "hash"), text_at(now, "hash"));
    }
    return arena_text(was ? "%s was the plugin %s and is now built in"
                          : "%s had no plugin on record and is now the plugin %s",
                      text_at(old, "solver"), text_at(was ? was : now, "file"));
}

const char *value_or_default(const json_t *run, const dcg_option *option) {
    const char *value = text_within(run, "options", option->name);
    return *value || !option->fallback ? value : option->fallback;
}

static bool common_option_differs(const json_t *old, const json_t *now, const dcg_option *option) {
    return strcmp(value_or_default(old, option), value_or_default(now, option)) != 0 &&
           !json_object_get(json_object_get(old, "inputs"), option->name) &&
           option->group != DCG_GROUP_SETTING && !is_own_setting(old, option->name) &&
           !is_own_setting(now, option->name);
}

json_t *changed_options(const json_t *old, const json_t *now, bool with_engine) {
    json_t *names = arena_json(json_array());
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        const bool only_settles =
            option->group == DCG_GROUP_READING && !*value_or_default(old, option);
        if ((with_engine || (option->scope != DCG_OPTION_OF_ENGINE && !only_settles)) &&
            common_option_differs(old, now, option)) {
            json_array_append_new(names, json_string(option->name));
        }
    }
    FOR_EACH_KEY(name, json_object_get(old, "options")) {
        if (is_own_setting(old, name) &&
            !text_is(json_object_get(now, "options"), name, text_within(old, "options", name))) {
            json_array_append_new(names, json_string(name));
        }
    }
    return names;
}

void add_cause(json_t *causes, const char *sentence) {
    json_array_append_new(causes, sentence ? string_from(sentence) : NULL);
}

json_t *causes_between(const json_t *old, const json_t *now) {
    json_t *causes = arena_json(json_array());
    const json_t *options = json_object_get(now, "options");
    const char *input = changed_input(old, now);
    if (input) {
        add_cause(causes, arena_text("the input file %s (--%s) has changed",
                                     text_at(options, input), input));
    }
    const json_t *changed = changed_options(old, now, false);
    for (size_t k = 0; k < json_array_size(changed); k++) {
        const char *option = nth_text(changed, k);
        const char *was = text_within(old, "options", option);
        const char *is = text_at(options, option);
        const bool by_default = is_left_to_default(old, option) && is_left_to_default(now, option);
        add_cause(causes, arena_text("--%s was %s and is now %s%s", option, *was ? was : "unset",
                                     *is ? is : "unset",
                                     by_default ? "; the solver's default has changed" : ""));
    }
    for (const field_row *size = known_fields; size->name; size++) {
        const double before = number_at(old, size->name);
        const double after = number_at(now, size->name);
        if (islessgreater(before, after) && field_is(size->name, FIELD_SIZE, GATED)) {
            add_cause(causes, arena_text("the number of %s was %s and is now %s", size->name,
                                         count_text(before).s, count_text(after).s));
        }
    }
    return causes;
}
