#include "plan/reading.h"

#include "plan/sweep.h"
#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/process.h"

#include <string.h>

json_t *reading_take(json_t *options) {
    dcg_error error;
    AUTO_FREE_OPTIONS dcg_options *parsed = options_try(options, &error);
    if (!parsed) {
        give_up("%s", error.message);
    }
    json_t *reading = json_object();
    const char *name = NULL;
    json_t *value = NULL;
    void *next = NULL;
    json_object_foreach_safe(options, next, name, value) {
        if (option_named(name)->group == DCG_GROUP_READING) {
            json_object_set(reading, name, value);
            json_object_del(options, name);
        }
    }
    return reading;
}

/* Whether a refusal names the option. One that chooses a format must be named with its value. */
static bool asks_for(const dcg_error *refusal, const char *name, const char *value) {
    AUTO_FREE char *flag = strcmp(value, "numbered") == 0 ? text_of("--use-columns 2,3")
                           : strcmp(value, "relations") == 0
                               ? text_of("--use-columns 1,3")
                               : text_of("--%s %s", name, strstr(name, "-as") ? value : "");
    return strstr(refusal->message, flag) != NULL;
}

/* Adds an option that the problem's refusal asks for, and returns whether there was one. */
static bool add_wanted(json_t *options, const json_t *reading) {
    dcg_error refusal = {0};
    dcg_problem *problem = problem_try(options, &refusal);
    const bool refused = !problem;
    dcg_problem_free(problem);
    const dcg_option *option = NULL;
    /* In the table's order, since --read-as decides which file --use-columns applies to. */
    for (int k = 0; refused && (option = dcg_option_at(k)); k++) {
        json_t *value = json_object_get(reading, option->name);
        if (value && !json_object_get(options, option->name) &&
            asks_for(&refusal, option->name, json_string_value(value))) {
            return json_object_set(options, option->name, value) == 0;
        }
    }
    return false;
}

/* Equal for runs that read the same files in the same way. */
static char *files_of(const json_t *options) {
    AUTO_FREE_OPTIONS dcg_options *parsed = options_try(options, &(dcg_error){0});
    json_auto_t *files = json_object();
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)options, name, value) {
        const dcg_option *option = option_named(name);
        if (parsed && option &&
            (dcg_options_names_file(parsed, name) || option->group == DCG_GROUP_READING)) {
            json_object_set_new(files, name, string_from(json_string_value(value)));
        }
    }
    return json_object_size(files) > 0 ? must_have(json_dumps(files, JSON_SORT_KEYS)) : NULL;
}

void reading_settle(json_t *plan, const json_t *reading) {
    json_auto_t *settled = json_object(); /* by files_of: the options of the first such run */
    json_auto_t *unused = json_copy((json_t *)reading);
    const char *name = NULL;
    json_t *value = NULL;
    process_exit_at_once(true);
    for (size_t k = 0; json_object_size(reading) > 0 && k < json_array_size(plan); k++) {
        json_t *options = json_object_get(json_array_get(plan, k), "options");
        AUTO_FREE char *key = files_of(options);
        if (key && !json_object_get(settled, key)) {
            while (add_wanted(options, reading)) {
            }
            json_object_set(settled, key, options);
        }
        json_object_foreach((json_t *)reading, name, value) {
            if (key && json_equal(value, json_object_get(json_object_get(settled, key), name))) {
                json_object_set(options, name, value);
                json_object_del(unused, name);
            }
        }
    }
    process_exit_at_once(false);
    json_object_foreach(unused, name, value) {
        say("note: no run needs --%s %s, so it has no effect", name, json_string_value(value));
    }
}
