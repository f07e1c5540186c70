/* dcgbench check */
#include "batch/batch.h"
#include "commands/dispatch.h"
#include "gate/findings.h"
#include "gate/replay.h"
#include "gate/update.h"
#include "plan/origin.h"
#include "plan/plugins.h"
#include "plan/reading.h"
#include "plan/sweep.h"
#include "results/file.h"
#include "results/record.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/output.h"

/* A busy moment can slow every repeat of a run alike, so a slower time must show again. */
enum { SECOND_OPINIONS = 2 };

static const flag flags[] = {
    {"exact", NULL, "fail on any difference, even a lower count or a changed digest"},
    {"slack", "PERCENT", "let each count grow by this much (0)"},
    {"time", NULL, "also fail a run that is significantly slower; needs --repeat 5 or more"},
    {"time-ratio", "R", "with --time, fail only above R times the baseline's time (1.5)"},
    {"update", NULL, "write the changed runs into the baseline; with --time, all runs"},
    {"jobs", "N", "do N runs at once; --time is then inconclusive (1)"},
    {"junit", "FILE|-", "write the outcome as JUnit XML"},
    {0},
};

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

static bool looks_slower(const json_t *old, const json_t *now, const gate_rules *rules) {
    finding found = compare_runs(old, now, rules);
    const bool slower = found.time == TIME_SLOWER;
    finding_free(&found);
    return slower;
}

/* Fills the runs of `current` and the `faults`, and returns as batch_run does. */
static int repeat_runs(const invocation *line, const json_t *baseline, json_t *current,
                       json_t *faults, const gate_rules *rules) {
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
            if (pass == 0 ||
                looks_slower(old, json_object_get(by_name, text_at(old, "name")), rules)) {
                json_array_append_new(plan, plan_again(line, old, rules->timed, noted));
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

static bool update_baseline(const char *path, const json_t *baseline, const json_t *current,
                            bool new_times) {
    const baseline_update update = baseline_updated(baseline, current, new_times);
    const size_t runs = json_array_size(results_runs(update.results));
    const bool saved = results_save(update.results, path, true);
    fflush(stdout);
    if (saved && update.refused > 0) {
        say("warning: a time limit or a signal stopped %zu of the runs, so their counts are a "
            "matter of chance, and were not taken",
            update.refused);
    } else if (saved && new_times && update.kept > 0) {
        say("note: times measured under --jobs do not replace times measured alone; to update "
            "those, leave out --jobs");
    }
    if (saved) {
        printf("updated %s: %zu written, %zu kept\n", path, runs - update.kept, update.kept);
    }
    json_decref(update.results);
    return saved;
}

static int conclude(const invocation *line, const json_t *baseline, const json_t *current,
                    const gate_rules *rules, bool at_fault) {
    const char *junit = flag_value(line, "junit");
    const bool updates = flag_value(line, "update") && !at_fault;
    findings all = findings_between(baseline, current, rules);
    bool saved = !junit || findings_save_junit(&all, junit);
    findings_print(&all, !all.failures ? "passed" : updates ? "differs" : "FAILED", stdout);
    const bool failed = all.failures > 0 && !flag_value(line, "update");
    findings_free(&all);
    if (flag_value(line, "update") && at_fault) {
        say("%s is left as it was, since a solver made a mistake", line->operands[0]);
    } else if (flag_value(line, "update")) {
        saved &= update_baseline(line->operands[0], baseline, current, rules->timed);
    }
    return !saved ? EXIT_TROUBLE : failed ? EXIT_NOT_MET : EXIT_DONE;
}

static void require_fit_to_update(const json_t *baseline, const json_t *current, const char *path) {
    if (json_is_false(json_object_get(current, "complete"))) {
        give_up("%s is from a suite that has not finished, so --update would drop runs; finish it "
                "first",
                path);
    }
    json_t *old_runs = records_by_name(results_runs(baseline));
    bool shares = false;
    for (size_t k = 0; k < json_array_size(results_runs(current)); k++) {
        shares |= json_object_get(
                      old_runs, text_at(json_array_get(results_runs(current), k), "name")) != NULL;
    }
    json_decref(old_runs);
    if (!shares) {
        give_up("%s has none of the baseline's runs, so --update would drop them all. To replace "
                "the baseline, copy the file over it",
                path);
    }
}

static int execute(const invocation *line) {
    gate_rules rules = {.exact = flag_value(line, "exact"),
                        .slack = flag_number(line, "slack", 0, 0) / 100,
                        .timed = flag_value(line, "time") || flag_value(line, "time-ratio"),
                        .time_ratio = flag_number(line, "time-ratio", 1, 1.5)};
    if (rules.exact && rules.slack > 0) {
        give_up("--exact allows no --slack; choose one");
    }
    if (line->operands[1] &&
        (json_object_size(line->options) > 0 || flag_count(line, "jobs") > 1)) {
        give_up("options and --jobs are for repeating the baseline's runs, and nothing is "
                "repeated with two files");
    }
    json_t *baseline = results_load(line->operands[0]);
    if (json_array_size(results_runs(baseline)) == 0) {
        give_up("%s: \"runs\" is empty, so there is nothing to check against", line->operands[0]);
    }
    json_t *current = line->operands[1] ? results_load(line->operands[1]) : results_new();
    if (flag_value(line, "update") && line->operands[1]) {
        require_fit_to_update(baseline, current, line->operands[1]);
    }
    output_check(flag_value(line, "junit"));
    if (flag_value(line, "update")) {
        output_protect(line->operands[0], false);
        output_check(line->operands[0]);
    }
    rules.same_machine = results_same_machine(baseline, current);

    json_t *faults = json_array();
    int status =
        line->operands[1] ? EXIT_DONE : repeat_runs(line, baseline, current, faults, &rules);
    const bool at_fault = json_array_size(faults) > 0;
    if (status == EXIT_DONE) {
        status = conclude(line, baseline, current, &rules, at_fault);
    } else if (status == EXIT_INTERRUPTED) {
        say("interrupted; nothing was compared, and the baseline is as it was");
    }
    json_decref(baseline);
    json_decref(current);
    json_decref(faults);
    return at_fault ? EXIT_TROUBLE : status;
}

const command command_check = {
    .name = "check",
    .usage = "BASELINE.json [CURRENT.json]",
    .summary = "Repeat a baseline's runs, or read newer results, and fail if they cost more",
    .example = "dcgbench check results/baseline/regression.json",
    .least_operands = 1,
    .most_operands = 2,
    .groups = READING_OPTIONS | ENGINE_OPTIONS,
    .flags = flags,
    .execute = execute,
};
