#include "gate/update.h"

#include "gate/causes.h"
#include "gate/compare.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/path.h"

void require_fit_to_update(const json_t *baseline, const json_t *current, const char *path) {
    if (json_is_false(json_object_get(current, "complete"))) {
        give_up("%s is from a suite that has not finished, so --update would drop runs; finish it "
                "first",
                path);
    }
    json_auto_t *old_runs = records_by(results_runs(baseline), "name");
    for (size_t k = 0; k < json_array_size(results_runs(current)); k++) {
        if (json_object_get(old_runs, text_at(json_array_get(results_runs(current), k), "name"))) {
            return;
        }
    }
    give_up("%s has none of the baseline's runs, so --update would drop them all. To replace "
            "the baseline, copy the file over it",
            path);
}

static bool has_lost_an_input(const json_t *old, const json_t *now) {
    FOR_EACH_KEY(option, json_object_get(old, "inputs")) {
        const char *was = text_within(old, "options", option);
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
    ARENA_SCOPE(comparing);
    return runs_agree(old, now) && json_array_size(changed_options(old, now, true)) == 0 &&
           !has_lost_an_input(old, now) && !is_typed_otherwise(old, now);
}

/* The fields of `current`, in the baseline's order. */
static json_t *fields_in_order(const json_t *baseline, const json_t *current) {
    json_t *results = json_object();
    FOR_EACH_KEY(field, baseline) {
        json_object_set(results, field, json_object_get(current, field));
    }
    json_object_update(results, (json_t *)current);
    return results;
}

bool baseline_update(const char *path, const json_t *baseline, json_t *current, bool new_times) {
    if (!new_times) {
        results_copy_stamp(current, baseline);
    }
    json_auto_t *results = fields_in_order(baseline, current);
    json_auto_t *old_runs = records_by(results_runs(baseline), "name");
    json_t *runs = json_array();
    size_t kept = 0;
    size_t refused = 0;
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(results_runs(current), k, run) {
        json_t *old = json_object_get(old_runs, text_at(run, "name"));
        const bool keep = !record_is_repeatable(run) || (old && still_holds(old, run, new_times));
        json_array_append(runs, keep ? old : run);
        kept += keep && old;
        refused += !record_is_repeatable(run);
    }
    json_object_set_new(results, "runs", runs);
    if (kept == json_array_size(runs)) {
        json_object_set(results, "version", json_object_get(baseline, "version"));
    }
    /* The head of the file goes on describing the machine of the runs that were kept. */
    if (kept > 0) {
        json_object_set(results, "machine", json_object_get(baseline, "machine"));
    }
    json_array_foreach(results_runs(current), k, run) {
        if (!results_same_machine(results, current) && !json_object_get(run, "machine")) {
            json_object_set(run, "machine", json_object_get(current, "machine"));
        }
    }
    if (!results_save(results, path, true)) {
        return false;
    }
    if (refused > 0) {
        say("warning: a time limit or a signal stopped %zu of the runs, so their counts are a "
            "matter of chance, and were not taken",
            refused);
    } else if (new_times && kept > 0) {
        say("note: times measured under --jobs do not replace times measured alone; to update "
            "those, leave out --jobs");
    }
    printf("updated %s: %zu written, %zu kept\n", path, json_array_size(runs) - kept, kept);
    return true;
}
