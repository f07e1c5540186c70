#include "results/upgrade.h"

#include "results/record.h"
#include "system/memory.h"
#include "system/text.h"

#include <string.h>

/* Version 1.0 knew one doubt for each kind of problem. Its only other warning was of a failure to
 * pin. */
static json_t *doubts_from_warnings(const json_t *run) {
    const size_t about_machine = json_is_false(json_object_get(run, "pinned"));
    const bool warned = json_array_size(json_object_get(run, "warnings")) > about_machine;
    return json_pack("{sb}", text_is(run, "problem", "localization") ? "positions" : "error",
                     warned);
}

/* Up to version 1.1, only settings and four options were both options and parameters. A run's name
 * shows each setting that differed from the default, so that one was typed. The others are unknown.
 */
static json_t *typed_from_name(const json_t *run) {
    json_t *typed = json_object();
    FOR_EACH_KEY(name, json_object_get(run, "parameters")) {
        if (json_object_get(json_object_get(run, "options"), name) &&
            !is_among(name, "tol hops omega radius")) {
            AUTO_FREE char *shown = text_of(" %s=", name);
            json_object_set_new(typed, name,
                                strstr(record_variant(run), shown) ? json_true() : json_null());
        }
    }
    return typed;
}

static const struct {
    const char *field;
    json_t *(*infer)(const json_t *run);
} additions[] = {{"doubts", doubts_from_warnings}, {"typed", typed_from_name}};

static const char ADDED[] = "added on loading";

void upgrade_run(json_t *run) {
    json_t *added = json_array();
    for (size_t k = 0; k < COUNT_OF(additions); k++) {
        if (!json_object_get(run, additions[k].field)) {
            json_object_set_new(run, additions[k].field, additions[k].infer(run));
            json_array_append_new(added, json_string(additions[k].field));
        }
    }
    json_object_set_new(run, ADDED, added);
}

void upgrade_undo(json_t *run) {
    const json_t *added = json_object_get(run, ADDED);
    for (size_t k = 0; k < json_array_size(added); k++) {
        json_object_del(run, nth_text(added, k));
    }
    json_object_del(run, ADDED);
}
