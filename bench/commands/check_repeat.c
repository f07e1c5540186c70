#include "commands/check_repeat.h"

#include "batch/batch.h"
#include "gate/replay.h"
#include "gate/times.h"
#include "plan/origin.h"
#include "plan/plugins.h"
#include "plan/reading.h"
#include "plan/sweep.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"

/* A busy moment can slow every repeat of a run alike, so a slower time must show again. */
enum { SECOND_OPINIONS = 2 };

/* A results file may come from anyone, so the plugin that it names is never loaded for it. Nor does
 * a built-in solver of the same name stand in for it. */
static void require_solver(const char *path, const json_t *run) {
    const char *solver = text_at(run, "solver");
    const char *file = text_at(json_object_get(run, "plugin"), "file");
    if (*file && !plugin_of(solver)) {
        give_up("%s: run '%s': its solver '%s' came from a plugin; a results file never loads a "
                "plugin, so add --plugin with the path of %s",
                path, text_at(run, "name"), solver, file);
    }
    if (!solver_exists(solver)) {
        give_up("%s: run '%s': there is no solver '%s'; if it is a plugin's, add --plugin FILE",
                path, text_at(run, "name"), solver);
    }
}

static void require_files(const char *path, const json_t *run) {
    const char *option = NULL;
    const json_t *input = NULL;
    json_object_foreach(json_object_get(run, "inputs"), option, input) {
        if (text_is(json_object_get(run, "options"), option, DCG_IN_MEMORY)) {
            give_up("%s: run '%s' cannot be repeated, because its %s was in a program's memory. "
                    "Run that program again, and give check both files",
                    path, text_at(run, "name"), option);
        }
    }
}

static json_t *plan_again(const invocation *line, const json_t *run, bool timed, json_t *noted) {
    static const char *const labels[] = {"name", "section", "case", "variant"};
    require_solver(line->operands[0], run);
    require_files(line->operands[0], run);
    json_t *planned = json_object();
    replay_options(planned, run, noted);
    json_t *options = json_object_get(planned, "options");
    json_object_update(options, line->options);
    if (!timed && !flag_value(line, "update") && !json_object_get(line->options, "repeat")) {
        json_object_set_new(options, "repeat", json_string("1"));
    }
    for (size_t k = 0; k < COUNT_OF(labels); k++) {
        json_object_set_new(planned, labels[k], json_string(text_at(run, labels[k])));
    }
    char *subject = text_of("run '%s': ", text_at(run, "name"));
    json_object_set_new(planned, "origin",
                        origin_of_run((origin){line->operands[0], 0}, subject, NULL));
    free(subject);
    return planned;
}

static void keep_by_name(void *by_name, json_t *record, const char *const *parts, bool complete) {
    (void)parts, (void)complete;
    json_object_set(by_name, text_at(record, "name"), record);
}

int repeat_runs(const invocation *line, const json_t *baseline, json_t *current, json_t *faults,
                double time_ratio) {
    dcg_options_free(options_from(line->options));
    json_t *reading = reading_take(line->options);
    json_t *by_name = json_object();
    json_t *noted = json_object();
    json_t *skipped = json_array();
    json_array_extend(skipped, json_object_get(baseline, "skipped"));
    json_object_set(current, "suite", json_object_get(baseline, "suite"));
    json_object_set(current, "complete", json_object_get(baseline, "complete"));
    json_object_set_new(current, "skipped", skipped);
    int status = EXIT_DONE;
    size_t k = 0;
    const json_t *old = NULL;
    for (int pass = 0; pass <= SECOND_OPINIONS && status == EXIT_DONE; pass++) {
        json_t *plan = json_array();
        batch work = {.plan = plan,
                      .jobs = flag_count(line, "jobs"),
                      .solvers_are_fixed = true,
                      .skipped = skipped,
                      .faults = faults,
                      .deliver = keep_by_name,
                      .context = by_name};
        json_array_foreach(results_runs(baseline), k, old) {
            const json_t *now = json_object_get(by_name, text_at(old, "name"));
            if (pass == 0 ||
                (time_ratio > 0 &&
                 time_as_stored(baseline, old, current, now, time_ratio).verdict == TIME_SLOWER)) {
                json_array_append_new(plan, plan_again(line, old, time_ratio > 0, noted));
                work.keep |= json_object_get(old, "traffic") ? DCG_KEEP_TRAFFIC : 0U;
            }
        }
        if (json_array_size(plan) > 0) {
            reading_settle(plan, reading);
        }
        if (work.jobs > 1) {
            batch_dry_run(&work);
        }
        status = batch_run(&work);
        json_decref(plan);
    }
    json_array_foreach(results_runs(baseline), k, old) {
        json_array_append(results_runs(current), json_object_get(by_name, text_at(old, "name")));
    }
    json_array_extend(skipped, faults);
    json_decref(by_name);
    json_decref(noted);
    json_decref(reading);
    return status;
}
