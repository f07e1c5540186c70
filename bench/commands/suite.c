/* dcgbench suite */
#include "batch/study.h"
#include "commands/dispatch.h"
#include "plan/reading.h"
#include "plan/suite_file.h"
#include "results/file.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "tables/print.h"

#include <string.h>
#include <sys/stat.h>

static const flag flags[] = {
    {"out", "DIR", "the folder for the results, tables and report (results/NAME)"},
    {"jobs", "N", "do N runs at once, on separate cores; their times are less reliable (1)"},
    {"solutions", NULL, "also write each run's x, as DIR/solutions/DIGEST.csv"},
    {"force", NULL, "replace the results in DIR, instead of resuming"},
    {0},
};

static const char *locate(const char *name) {
    struct stat status;
    if (stat(name, &status) == 0 && !S_ISDIR(status.st_mode)) {
        return name;
    }
    AUTO_FREE char *shipped = shipped_suite_path(name);
    char *path = strchr(name, '/') ? NULL : realpath(shipped, NULL);
    if (!path) {
        give_up(
            "%s is neither a file nor a shipped suite; `dcgbench list` shows the shipped suites",
            name);
    }
    return arena_hold(path);
}

static void say_how_it_ended(const study *work, const study_outcome *end) {
    const size_t saved = json_array_size(results_runs(end->results));
    if (end->at_fault) {
        say("stopped with %zu of %zu runs saved; give the same command again to resume. If you "
            "change a plugin that has saved runs, add --force or choose another --out",
            saved, json_array_size(work->plan));
    } else if (end->status != EXIT_DONE) {
        say("%s with %zu of %zu runs saved; to resume, give the same command again, without "
            "--force",
            end->status == EXIT_INTERRUPTED ? "interrupted" : "stopped", saved,
            json_array_size(work->plan));
    } else if (end->resumed == saved) {
        say("%s/results.json was already finished, so nothing was run; add --force to run it all "
            "again",
            work->folder);
    } else if (end->resumed > 0) {
        say("resumed after %zu saved runs", end->resumed);
    }
}

static int execute(const invocation *line) {
    const char *path = locate(line->operands[0]);
    output_protect(path, true);
    const char *base = path_base(path);
    const char *name = arena_text("%.*s", (int)(base[0] ? 1 + strcspn(base + 1, ".") : 0), base);
    const char *folder =
        flag_value(line, "out") ? flag_value(line, "out") : arena_text("results/%s", name);
    json_auto_t *reading = reading_take(line->options);
    json_auto_t *plan = suite_file_plan(path, line->options);
    reading_settle(plan, reading);
    const study work = {name,
                        folder,
                        plan,
                        .parts = flag_value(line, "solutions") ? 1U << DCG_SOLUTION_CSV : 0,
                        .jobs = flag_count(line, "jobs"),
                        .afresh = flag_value(line, "force")};
    const study_outcome end = study_run(&work);
    say_how_it_ended(&work, &end);
    if (end.at_fault || end.status != EXIT_DONE) {
        return end.at_fault ? EXIT_TROUBLE : end.status;
    }
    print_comparison(results_runs(end.results), true, stdout);
    if (json_object_get(line->options, "profile")) {
        print_profiles(results_runs(end.results), stdout);
    }
    printf("\nResults: %s/results.json, %s/results.csv\nSummary: %s/summary.csv\nReport:  "
           "%s/report.html\n",
           folder, folder, folder, folder);
    return EXIT_DONE;
}

const command command_suite = {
    .name = "suite",
    .usage = "FILE|NAME [--out DIR]",
    .summary = "Run a suite file or a shipped suite, and write results and a report",
    .example = "dcgbench suite quick --out results/quick",
    .least_operands = 1,
    .most_operands = 1,
    .groups = READING_OPTIONS | ENGINE_OPTIONS,
    .flags = flags,
    .execute = execute,
};
