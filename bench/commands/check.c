/* dcgbench check */
#include "commands/check_repeat.h"
#include "commands/dispatch.h"
#include "gate/findings.h"
#include "gate/paired.h"
#include "gate/update.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/signals.h"

#include <math.h>

static const flag flags[] = {
    {"exact", NULL, "fail on any difference, even a lower count or a changed digest"},
    {"slack", "PERCENT", "let each count grow by this much (0)"},
    {"against", "OLD",
     "time each run in pairs with an earlier dcgbench or plugin; fail if it is slower"},
    {"time-budget", "SECONDS", "with --against, stop adding pairs to a run after this long (30)"},
    {"time", NULL, "fail a run that is slower than its stored time; needs --repeat 5 or more"},
    {"time-ratio", "R", "slower means over R times the old time (1.05 with --against, else 1.5)"},
    {"update", NULL, "write the changed runs into the baseline; with --time, all runs"},
    {"jobs", "N", "do N runs at once; --time is then unsure (1)"},
    {"junit", "FILE|-", "write the outcome as JUnit XML"},
    {"markdown", "FILE|-", "write the outcome as a table for a pull request"},
    {"json", "FILE|-", "write the outcome as JSON"},
    {0},
};

static const char *const outputs[] = {"junit", "markdown", "json", NULL};
static const output_writer writers[] = {findings_write_junit, findings_write_markdown,
                                        findings_write_json};

typedef struct {
    bool stored, paired; /* --time and --against; with both, the pairs judge */
    double ratio, budget;
    rival other;
} time_rules;

static time_rules time_rules_of(const invocation *line) {
    const bool paired = flag_value(line, "against");
    if (flag_value(line, "time-budget") && !paired) {
        give_up("--time-budget is for the paired check; add --against, or leave it out");
    }
    return (time_rules){.stored =
                            flag_value(line, "time") || (flag_value(line, "time-ratio") && !paired),
                        .paired = paired,
                        .ratio = flag_number(line, "time-ratio", 1, paired ? 1.05 : 1.5),
                        .budget = flag_number(line, "time-budget", 0, 30),
                        .other = rival_named(flag_values(line, "against"))};
}

static time_change time_of(const finding *found, const json_t *baseline, const json_t *current,
                           const time_rules *rules) {
    if (!record_is_repeatable(found->now) ||
        (!rules->paired && !record_is_repeatable(found->old))) {
        return time_unsure("a time limit or a signal stopped the run; let it finish");
    }
    if (rules->paired) {
        return time_in_pairs(&rules->other, current, found->now, rules->ratio, rules->budget);
    }
    time_change time = time_as_stored(baseline, found->old, current, found->now, rules->ratio);
    if (time.is_unfit) {
        time.ratio = time.low = time.high = NAN; /* it would be taken for a change in the code */
    }
    return time;
}

/* False if no run was fit to be judged. */
static bool judge_times(findings *all, const json_t *baseline, const json_t *current,
                        const time_rules *rules) {
    json_t *warned = json_object();
    bool any_fit = false;
    for (finding *found = all->items; found < all->items + all->count; found++) {
        if (!found->old || !found->now) {
            continue;
        }
        const time_change time = time_of(found, baseline, current, rules);
        finding_add_time(found, &time);
        any_fit |= !time.is_unfit;
        if (time.verdict == TIME_UNSURE && !json_object_get(warned, time.why) &&
            !signals_interrupted()) {
            say("warning: %s: time is unsure: %s", found->name, time.why);
            json_object_set_new_nocheck(warned, time.why, json_true());
        }
    }
    json_decref(warned);
    return any_fit || findings_with_time(all, TIME_UNSURE) == 0;
}

static bool update_baseline(const char *path, const json_t *baseline, const json_t *current,
                            bool new_times) {
    const baseline_update update = baseline_updated(baseline, current, new_times);
    const size_t runs = json_array_size(results_runs(update.results));
    const bool saved = results_save(update.results, path, true);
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
                    const gate_rules *rules, const time_rules *timing, bool at_fault) {
    const bool updates = flag_value(line, "update") && !at_fault;
    findings all = findings_between(baseline, current, rules);
    const bool judged = !(timing->stored || timing->paired) ||
                        judge_times(&all, baseline, current, timing) || updates;
    if (signals_interrupted()) {
        findings_free(&all);
        return EXIT_INTERRUPTED;
    }
    const bool differs = findings_failures(&all) > 0;
    all.passed = judged && (updates || !differs);
    all.verdict = differs ? (updates ? "differs" : "FAILED") : judged ? "passed" : "NOT JUDGED";
    bool saved = true;
    for (size_t k = 0; outputs[k]; k++) {
        const char *path = flag_value(line, outputs[k]);
        saved &= !path || output_write(path, writers[k], &all);
    }
    findings_print(&all, stdout);
    fflush(stdout);
    findings_free(&all);
    if (!judged) {
        say("--time could judge no run, for the reasons above");
    }
    if (updates) {
        saved &= update_baseline(line->operands[0], baseline, current, timing->stored);
    } else if (flag_value(line, "update")) {
        say("%s is left as it was, since a solver made a mistake", line->operands[0]);
    }
    return !saved || !judged ? EXIT_TROUBLE : all.passed ? EXIT_DONE : EXIT_NOT_MET;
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
    const gate_rules rules = {.exact = flag_value(line, "exact"),
                              .slack = flag_number(line, "slack", 0, 0) / 100};
    if (rules.exact && rules.slack > 0) {
        give_up("--exact allows no --slack; choose one");
    }
    if (line->operands[1] && (json_object_size(line->options) > 0 || flag_count(line, "jobs") > 1 ||
                              flag_value(line, "against"))) {
        give_up(
            "options, --against and --jobs are for repeating the baseline's runs, and nothing is "
            "repeated with two files");
    }
    time_rules timing = time_rules_of(line);
    json_t *baseline = results_load(line->operands[0]);
    if (json_array_size(results_runs(baseline)) == 0) {
        give_up("%s: \"runs\" is empty, so there is nothing to check against", line->operands[0]);
    }
    json_t *current = line->operands[1] ? results_load(line->operands[1]) : results_new();
    if (flag_value(line, "update") && line->operands[1]) {
        require_fit_to_update(baseline, current, line->operands[1]);
    }
    flags_check_outputs(line, outputs);
    if (flag_value(line, "update")) {
        output_protect(line->operands[0], false);
        output_check(line->operands[0]);
    }
    if (flag_value(line, "update") && timing.stored && !line->operands[1]) {
        results_stamp(current);
    }

    json_t *faults = json_array();
    int status = line->operands[1]
                     ? EXIT_DONE
                     : repeat_runs(line, baseline, current, faults,
                                   timing.stored && !timing.paired ? timing.ratio : 0);
    const bool at_fault = json_array_size(faults) > 0;
    if (status == EXIT_DONE) {
        status = conclude(line, baseline, current, &rules, &timing, at_fault);
    }
    if (status == EXIT_INTERRUPTED) {
        say("interrupted; nothing was compared, and the baseline is as it was");
    }
    json_decref(baseline);
    json_decref(current);
    json_decref(faults);
    rival_free(&timing.other);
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
