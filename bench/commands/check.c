/* dcgbench check */
#include "batch/batch.h"
#include "commands/dispatch.h"
#include "gate/outcome.h"
#include "gate/paired.h"
#include "gate/replay.h"
#include "gate/update.h"
#include "plan/reading.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/process.h"
#include "system/text.h"

#include <math.h>

/* A busy moment can slow every repeat of a run alike, so a slower time must show again. */
enum { SECOND_OPINIONS = 2 };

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

typedef struct {
    const invocation *line;
    const char *path; /* of the baseline */
    json_t *baseline, *current;
    gate_rules rules;
    bool updates;
    bool stored_times, paired; /* --time and --against; with both, the pairs judge */
    double time_ratio, time_budget;
    rival other;
    bool at_fault; /* a solver has made a mistake */
} check;

static check check_of(const invocation *line) {
    const bool paired = flag_value(line, "against");
    check asked = {line,
                   line->operands[0],
                   .rules = {.exact = flag_value(line, "exact"),
                             .slack = flag_number(line, "slack", 0, 0) / 100},
                   .updates = flag_value(line, "update"),
                   .stored_times =
                       flag_value(line, "time") || (flag_value(line, "time-ratio") && !paired),
                   .paired = paired,
                   .time_ratio = flag_number(line, "time-ratio", 1, paired ? 1.05 : 1.5),
                   .time_budget = flag_number(line, "time-budget", 0, 30)};
    if (asked.rules.exact && asked.rules.slack > 0) {
        give_up("--exact allows no --slack; choose one");
    }
    if (line->operands[1] &&
        (json_object_size(line->options) > 0 || flag_count(line, "jobs") > 1 || paired)) {
        give_up(
            "options, --against and --jobs are for repeating the baseline's runs, and nothing is "
            "repeated with two files");
    }
    if (flag_value(line, "time-budget") && !paired) {
        give_up("--time-budget is for the paired check; add --against, or leave it out");
    }
    asked.other = rival_named(flag_values(line, "against"));
    return asked;
}

/* ---- Repeating the baseline's runs ---- */

static bool judges_stored_times(const check *asked) {
    return asked->stored_times && !asked->paired;
}

static time_change stored_time_of(const check *asked, const json_t *old, const json_t *now) {
    return time_as_stored(asked->baseline, old, asked->current, now, asked->time_ratio);
}

static json_t *plan_again(const check *asked, const json_t *run) {
    json_t *planned = replay_of(run, asked->path);
    json_t *options = json_object_get(planned, "options");
    json_object_update(options, asked->line->options);
    if (!judges_stored_times(asked) && !asked->updates &&
        !json_object_get(asked->line->options, "repeat")) {
        json_object_set_new(options, "repeat", json_string("1"));
    }
    return planned;
}

static void keep_by_name(void *by_name, json_t *record, const run_event *ending) {
    (void)ending;
    json_object_set(by_name, text_at(record, "name"), record);
}

/* Fills the current results, and returns as batch_run does. */
static int repeat_runs(check *asked) {
    json_auto_t *reading = reading_take(asked->line->options);
    json_auto_t *by_name = json_object();
    json_t *absent = json_array();
    json_array_extend(absent, json_object_get(asked->baseline, "skipped"));
    json_object_set(asked->current, "suite", json_object_get(asked->baseline, "suite"));
    json_object_set(asked->current, "complete", json_object_get(asked->baseline, "complete"));
    json_object_set_new(asked->current, "skipped", absent);
    int status = EXIT_DONE;
    size_t k = 0;
    const json_t *old = NULL;
    const int last_pass = judges_stored_times(asked) ? SECOND_OPINIONS : 0;
    for (int pass = 0; pass <= last_pass && status == EXIT_DONE; pass++) {
        json_auto_t *plan = json_array();
        batch work = {.plan = plan,
                      .jobs = flag_count(asked->line, "jobs"),
                      .solvers_are_fixed = true,
                      .skipped = absent,
                      .faults = absent,
                      .deliver = keep_by_name,
                      .context = by_name};
        json_array_foreach(results_runs(asked->baseline), k, old) {
            const json_t *now = json_object_get(by_name, text_at(old, "name"));
            if (pass == 0 || stored_time_of(asked, old, now).verdict == TIME_SLOWER) {
                json_array_append(plan, plan_again(asked, old));
                work.wanted.keep |= json_object_get(old, "traffic") ? DCG_KEEP_TRAFFIC : 0U;
            }
        }
        if (json_array_size(plan) == 0) {
            break;
        }
        reading_settle(plan, reading);
        if (work.jobs > 1) {
            batch_dry_run(&work);
        }
        status = batch_run(&work);
        asked->at_fault |= work.fault_count > 0;
    }
    json_array_foreach(results_runs(asked->baseline), k, old) {
        json_array_append(results_runs(asked->current),
                          json_object_get(by_name, text_at(old, "name")));
    }
    return status;
}

/* ---- Judging ---- */

static time_change time_of(const check *asked, const finding *found) {
    if (!record_is_repeatable(found->now) ||
        (!asked->paired && !record_is_repeatable(found->old))) {
        return time_unsure("a time limit or a signal stopped the run; let it finish");
    }
    if (asked->paired) {
        return time_in_pairs(&asked->other, asked->current, found->now, asked->time_ratio,
                             asked->time_budget);
    }
    time_change time = stored_time_of(asked, found->old, found->now);
    if (time.is_unfit) {
        time.ratio = time.low = time.high = NAN; /* it would be taken for a change in the code */
    }
    return time;
}

/* False if no run was fit to be judged. */
static bool judge_times(const check *asked, findings *all) {
    bool any_fit = false;
    for (finding *found = all->items; found < all->items + all->count; found++) {
        if (!found->old || !found->now) {
            continue;
        }
        const time_change time = time_of(asked, found);
        finding_add_time(found, &time);
        any_fit |= !time.is_unfit;
        if (time.verdict == TIME_UNSURE && !process_interrupted() && is_first_mention(time.why)) {
            say("warning: %s: time is unsure: %s", found->name, time.why);
        }
    }
    return any_fit || findings_totals(all).with_time[TIME_UNSURE] == 0;
}

static bool write_outcome(const check *asked, const char *name, output_writer write,
                          const findings *all) {
    const char *path = flag_value(asked->line, name);
    return !path || output_write(path, write, all);
}

static int conclude(const check *asked) {
    const bool updates = asked->updates && !asked->at_fault;
    findings all = findings_between(asked->baseline, asked->current, &asked->rules);
    const bool judged =
        !(asked->stored_times || asked->paired) || judge_times(asked, &all) || updates;
    if (process_interrupted()) {
        return EXIT_INTERRUPTED;
    }
    const bool differs = findings_totals(&all).failures > 0;
    all.passed = judged && (updates || !differs);
    all.verdict = differs ? (updates ? "differs" : "FAILED") : judged ? "passed" : "NOT JUDGED";
    bool saved = write_outcome(asked, "junit", outcome_write_junit, &all);
    saved &= write_outcome(asked, "markdown", outcome_write_markdown, &all);
    saved &= write_outcome(asked, "json", outcome_write_json, &all);
    outcome_print(&all, stdout);
    fflush(stdout);
    if (!judged) {
        say("--time could judge no run, for the reasons above");
    }
    if (updates) {
        saved &= baseline_update(asked->path, asked->baseline, asked->current, asked->stored_times);
    } else if (asked->updates) {
        say("%s is left as it was, since a solver made a mistake", asked->path);
    }
    return !saved || !judged ? EXIT_TROUBLE : all.passed ? EXIT_DONE : EXIT_NOT_MET;
}

static int execute(const invocation *line) {
    check asked = check_of(line);
    const char *second_file = line->operands[1];
    asked.baseline = arena_json(results_load(asked.path));
    if (json_array_size(results_runs(asked.baseline)) == 0) {
        give_up("%s: \"runs\" is empty, so there is nothing to check against", asked.path);
    }
    asked.current = arena_json(second_file ? results_load(second_file) : results_new());
    if (asked.updates && second_file) {
        require_fit_to_update(asked.baseline, asked.current, second_file);
    }
    flags_check_outputs(line);
    if (asked.updates) {
        output_protect(asked.path, false);
        output_check(asked.path);
    }
    if (asked.updates && asked.stored_times && !second_file) {
        results_stamp(asked.current);
    }

    int status = second_file ? EXIT_DONE : repeat_runs(&asked);
    status = status == EXIT_DONE ? conclude(&asked) : status;
    if (status == EXIT_INTERRUPTED) {
        say("interrupted; nothing was compared, and the baseline is as it was");
    }
    return asked.at_fault ? EXIT_TROUBLE : status;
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
