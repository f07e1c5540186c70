#include "results/record.h"

#include "system/memory.h"
#include "system/text.h"

#include <string.h>

double record_seconds(const json_t *run) {
    return number_at(json_object_get(run, "seconds"), "median");
}

const json_t *record_samples(const json_t *run) {
    return json_object_get(json_object_get(run, "seconds"), "samples");
}

bool record_time_is(const json_t *run, const char *mark) {
    return json_is_true(json_object_get(json_object_get(run, "seconds"), mark));
}

bool record_converged(const json_t *run) {
    return text_is(run, "stop", "converged");
}

bool record_is_lower_bound(const json_t *run) {
    return is_among(text_at(run, "stop"), "iteration-limit time-limit interrupted stalled");
}

bool record_is_repeatable(const json_t *run) {
    return !is_among(text_at(run, "stop"), "time-limit interrupted");
}

/* Only then does a phase count its losses. */
bool record_has_unsteady_links(const json_t *run) {
    void *first = json_object_iter(json_object_get(run, "phases"));
    return json_object_get(json_object_iter_value(first), "lost") != NULL;
}

const char *record_variant(const json_t *run) {
    return text_at(run, *text_at(run, "variant") ? "variant" : "solver");
}

char *record_case_of_any_seed(const json_t *run) {
    const char *whole = text_at(run, "case");
    char *setting = text_of(" seed=%s", text_at(json_object_get(run, "options"), "seed"));
    const char *found = strstr(whole, setting);
    char *rest = found ? text_of("%.*s%s", (int)(found - whole), whole, found + strlen(setting))
                       : text_of("%s", whole);
    free(setting);
    return rest;
}

size_t records_converged(const json_t *runs) {
    size_t count = 0;
    for (size_t k = 0; k < json_array_size(runs); k++) {
        count += record_converged(json_array_get(runs, k));
    }
    return count;
}

json_t *records_grouped(const json_t *runs, record_key key_of, const void *context) {
    json_t *groups = json_array();
    json_t *by_key = json_object();
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        char *key = key_of(run, context);
        if (!json_object_get(by_key, key)) {
            json_object_set_new_nocheck(by_key, key, json_array());
            json_array_append(groups, json_object_get(by_key, key));
        }
        json_array_append(json_object_get(by_key, key), run);
        free(key);
    }
    json_decref(by_key);
    return groups;
}

static char *field_key(const json_t *run, const void *field) {
    const bool variant = strcmp(field, "variant") == 0;
    return text_of("%s", variant ? record_variant(run) : text_at(run, field));
}

json_t *records_by(const json_t *runs, const char *field) {
    return records_grouped(runs, field_key, field);
}

json_t *records_by_section(const json_t *runs) {
    return records_by(runs, "section");
}

static char *problem_key(const json_t *run, const void *context) {
    (void)context;
    return text_of("%s\n%s", text_at(run, "section"), text_at(run, "case"));
}

json_t *records_by_problem(const json_t *runs) {
    return records_grouped(runs, problem_key, NULL);
}

static char *any_seed_key(const json_t *run, const void *context) {
    (void)context;
    char *problem = record_case_of_any_seed(run);
    char *key = text_of("%s\n%s", text_at(run, "section"), problem);
    free(problem);
    return key;
}

json_t *records_by_problem_of_any_seed(const json_t *runs) {
    return records_grouped(runs, any_seed_key, NULL);
}

json_t *records_by_name(const json_t *runs) {
    json_t *by_name = json_object();
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        json_object_set(by_name, text_at(run, "name"), run);
    }
    return by_name;
}
