#include "results/record.h"

#include "system/text.h"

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

size_t records_count(const json_t *runs, bool (*test)(const json_t *run)) {
    size_t count = 0;
    for (size_t k = 0; k < json_array_size(runs); k++) {
        count += test(json_array_get(runs, k));
    }
    return count;
}

size_t records_converged(const json_t *runs) {
    return records_count(runs, record_converged);
}

json_t *records_by(const json_t *runs, const char *field) {
    json_t *by_text = json_object();
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        json_object_set(by_text, text_at(run, field), run);
    }
    return by_text;
}
