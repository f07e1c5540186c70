/* dcgbench suite */
#include "batch/batch.h"
#include "batch/ledger.h"
#include "commands/dispatch.h"
#include "plan/reading.h"
#include "plan/shipped.h"
#include "plan/suite_file.h"
#include "plan/sweep.h"
#include "report/report.h"
#include "results/file.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "tables/print.h"
#include "tables/tables.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>

static const flag flags[] = {
    {"out", "DIR", "the folder for the results, tables and report (results/NAME)"},
    {"jobs", "N", "do N runs at once, on separate cores; their times are less reliable (1)"},
    {"solutions", NULL, "also write each run's x, as DIR/solutions/DIGEST.csv"},
    {"force", NULL, "replace the results in DIR, instead of resuming"},
    {0},
};

static char *locate(const char *name) {
    struct stat status;
    if (stat(name, &status) == 0 && !S_ISDIR(status.st_mode)) {
        return text_of("%s", name);
    }
    char *path = shipped_suite(name);
    if (!path) {
        give_up(
            "%s is neither a file nor a shipped suite; `dcgbench list` shows the shipped suites",
            name);
    }
    return path;
}

/* Held until the program ends, however it ends. */
static void lock_folder(const char *folder) {
    const int handle = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle >= 0 && flock(handle, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        give_up("another suite is writing to %s; wait for it, or choose another --out", folder);
    }
}

static json_t *make_plan(const invocation *line, const char *path, dcg_problem **kept_problem) {
    dcg_options_free(options_from(line->options));
    json_t *reading = reading_take(line->options);
    json_t *plan = suite_file_plan(path, line->options);
    reading_settle(plan, reading);
    json_decref(reading);
    batch_dry_run(&(batch){.plan = plan,
                           .keep = DCG_KEEP_TRAFFIC,
                           .jobs = flag_count(line, "jobs"),
                           .kept_problem = kept_problem});
    return plan;
}

static void save_solution(const ledger *book, const json_t *record, const char *csv) {
    char *home = path_folder(book->path);
    char *folder = text_of("%s/solutions", home);
    char *path = text_of("%s/%s.csv", folder, text_at(record, "digest"));
    path_make_folders(folder);
    if (!output_write(path, output_text, csv)) {
        give_up("stopping; give the same command again to resume from the saved runs");
    }
    free(path);
    free(folder);
    free(home);
}

static void enter_run(void *book, json_t *record, const char *const *parts, bool complete) {
    if (complete && parts[DCG_SOLUTION_CSV]) {
        save_solution(book, record, parts[DCG_SOLUTION_CSV]);
    }
    if (complete) {
        ledger_add(book, record);
    }
}

static void use_wait(void *book, double seconds) {
    ledger_use_wait(book, seconds);
}

static int run_pending(ledger *book, const invocation *line, dcg_problem **kept_problem) {
    const unsigned parts = flag_value(line, "solutions") ? 1U << DCG_SOLUTION_CSV : 0;
    const size_t before = json_object_size(book->finished);
    json_t *pending = ledger_pending(book);
    json_t *faults = json_array();
    int status = batch_run(&(batch){.plan = pending,
                                    .keep = DCG_KEEP_TRAFFIC,
                                    .parts = &parts,
                                    .jobs = flag_count(line, "jobs"),
                                    .kept_problem = kept_problem,
                                    .skipped = json_object_get(book->results, "skipped"),
                                    .faults = faults,
                                    .deliver = enter_run,
                                    .waiting = use_wait,
                                    .context = book,
                                    .unsaved = &book->unsaved});
    const bool faulty = json_array_size(faults) > 0;
    status = faulty ? EXIT_TROUBLE : status;
    json_decref(faults);
    json_decref(pending);
    const size_t after = json_object_size(book->finished);
    if (after > 0) {
        ledger_save(book);
    }
    if (faulty) {
        say("stopped with %zu of %zu runs saved; give the same command again to resume. If you "
            "change a plugin that has saved runs, add --force or choose another --out",
            after, json_array_size(book->plan));
    } else if (status != EXIT_DONE) {
        say("%s with %zu of %zu runs saved; to resume, give the same command again, without "
            "--force",
            status == EXIT_INTERRUPTED ? "interrupted" : "stopped", after,
            json_array_size(book->plan));
    } else if (after == 0) {
        give_up("no solver in the suite applies to its problems");
    } else if (before == after) {
        say("%s was already finished, so nothing was run; add --force to run it all again",
            book->path);
    } else if (before > 0) {
        say("resumed after %zu saved runs", before);
    }
    return status;
}

static int run_suite(const invocation *line, const json_t *plan, const char *name,
                     const char *folder, dcg_problem **kept_problem) {
    enum { RESULTS, TABLE, SUMMARY, REPORT, OUTPUTS };
    static const char *const files[] = {"results.json", "results.csv", "summary.csv",
                                        "report.html"};
    char *paths[OUTPUTS];
    path_make_folders(folder);
    lock_folder(folder);
    for (int k = 0; k < OUTPUTS; k++) {
        paths[k] = text_of("%s/%s", folder, files[k]);
        output_check(paths[k]);
    }
    ledger book = ledger_open(paths[RESULTS], name, plan, flag_value(line, "force"));
    int status = run_pending(&book, line, kept_problem);
    if (json_object_size(book.finished) > 0 &&
        !(tables_save(book.results, folder) && report_save(book.results, paths[REPORT]))) {
        status = status ? status : EXIT_TROUBLE;
    }
    if (status == EXIT_DONE) {
        print_comparison(results_runs(book.results), true, stdout);
        if (json_object_get(line->options, "profile")) {
            print_profiles(results_runs(book.results), stdout);
        }
        printf("\nResults: %s, %s\nSummary: %s\nReport:  %s\n", paths[RESULTS], paths[TABLE],
               paths[SUMMARY], paths[REPORT]);
    }
    ledger_close(&book);
    for (int k = 0; k < OUTPUTS; k++) {
        free(paths[k]);
    }
    return status;
}

static int execute(const invocation *line) {
    char *path = locate(line->operands[0]);
    const char *base = path_base(path);
    char *name = text_of("%.*s", (int)(base[0] ? 1 + strcspn(base + 1, ".") : 0), base);
    char *folder = flag_value(line, "out") ? text_of("%s", flag_value(line, "out"))
                                           : text_of("results/%s", name);
    dcg_problem *kept_problem = NULL;
    json_t *plan = make_plan(line, path, &kept_problem);
    const int status = run_suite(line, plan, name, folder, &kept_problem);
    dcg_problem_free(kept_problem);
    json_decref(plan);
    free(folder);
    free(name);
    free(path);
    return status;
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
