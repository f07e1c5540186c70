#include "gate/update.h"

#include "gate/causes.h"
#include "gate/compare.h"
#include "results/file.h"
#include "results/record.h"
#include "system/path.h"

static bool has_lost_an_input(const json_t *old, const json_t *now) {
    const char *option = NULL;
    const json_t *input = NULL;
    json_object_foreach(json_object_get(old, "inputs"), option, input) {
        const char *was = text_at(json_object_get(old, "options"), option);
        if (!text_is(json_object_get(now, "options"), option, was) && !path_exists(was)) {
            return true;
        }
    }
    return false;
}

static bool is_typed_otherwise(const json_t *old, const json_t *now) {
    const json_t *was = json_object_get(old, "typed");
    const char *setting = NULL;
    const json_t *typed = NULL;
    json_object_foreach(json_object_get(now, "typed"), setting, typed) {
        if (json_is_boolean(json_object_get(was, setting)) &&
            !json_equal(json_object_get(was, setting), typed)) {
            return true;
        }
    }
    return false;
}

static bool still_holds(const json_t *old, const json_t *now, bool new_times) {
    if (new_times && (record_time_is(old, "shared") || !record_time_is(now, "shared"))) {
        return false;
    }
    finding found = compare_runs(old, now, &(gate_rules){.exact = true});
    const bool unchanged = found.kind == UNCHANGED;
    finding_free(&found);
    return unchanged && !changed_option(old, now, true) && !new_doubt(now, old) &&
           !has_lost_an_input(old, now) && !is_typed_otherwise(old, now);
}

/* The head of the file goes on describing the machine of the runs that were kept. */
static void mark_other_machine(json_t *runs, const json_t *old_runs, json_t *machine) {
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        if (json_object_get(old_runs, text_at(run, "name")) != run &&
            !json_object_get(run, "machine")) {
            json_t *marked = json_copy(run);
            json_object_set(marked, "machine", machine);
            json_array_set_new(runs, k, marked);
        }
    }
}

/* The fields of `current`, in the baseline's order. */
static json_t *fields_in_order(const json_t *baseline, const json_t *current) {
    json_t *results = json_object();
    const char *field = NULL;
    const json_t *value = NULL;
    json_object_foreach((json_t *)baseline, field, value) {
        json_object_set(results, field, json_object_get(current, field));
    }
    json_object_update(results, (json_t *)current);
    return results;
}

baseline_update baseline_updated(const json_t *baseline, const json_t *current, bool new_times) {
    json_t *head = json_copy((json_t *)current);
    results_copy_stamp(head, new_times ? current : baseline);
    baseline_update update = {.results = fields_in_order(baseline, head)};
    json_decref(head);
    json_t *old_runs = records_by_name(results_runs(baseline));
    json_t *runs = json_array();
    size_t k = 0;
    json_t *now = NULL;
    json_array_foreach(results_runs(current), k, now) {
        json_t *old = json_object_get(old_runs, text_at(now, "name"));
        const bool keep = !record_is_repeatable(now) || (old && still_holds(old, now, new_times));
        json_array_append(runs, keep ? old : now);
        update.kept += keep && old;
        update.refused += !record_is_repeatable(now);
    }
    json_object_set_new(update.results, "runs", runs);
    if (update.kept > 0) {
        json_object_set(update.results, "machine", json_object_get(baseline, "machine"));
    }
    if (update.kept == json_array_size(runs)) {
        json_object_set(update.results, "version", json_object_get(baseline, "version"));
    }
    if (!results_same_machine(update.results, current)) {
        mark_other_machine(runs, old_runs, json_object_get(current, "machine"));
    }
    json_decref(old_runs);
    return update;
}
