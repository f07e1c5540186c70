/* About the runs: where each results file comes from, and its times against the first file's. */
#include "console/format.h"
#include "gate/times.h"
#include "report/html.h"
#include "report/parts.h"
#include "results/file.h"
#include "results/record.h"

#include <string.h>

static const double NOTABLE_RATIO = 1.05;

enum { MOST_UNFOLDED_ROWS = 30 };

/* Leaves out a fact that the file does not have. */
static void write_fact(const char *term, const char *text, FILE *page) {
    if (*text && strcmp(text, "-") != 0) {
        html_element(page, "dt", "%s", term);
        html_element(page, "dd", "%s", text);
    }
}

static void write_provenance(const json_t *results, FILE *page) {
    const json_t *machine = json_object_get(results, "machine");
    fputs("<dl>", page);
    write_fact("Date", text_at(results, "date"), page);
    write_fact("Commit", text_at(results, "commit"), page);
    write_fact("Version", text_at(results, "version"), page);
    write_fact("Processor", text_at(machine, "cpu"), page);
    write_fact("Cores", count_text(number_at(machine, "cores")).s, page);
    write_fact("Memory", bytes_text(number_at(machine, "memory_bytes")).s, page);
    write_fact("System",
               arena_join(text_at(machine, "system"), " ", text_at(machine, "architecture")), page);
    write_fact("Compiler", arena_join(text_at(machine, "compiler"), " ", text_at(machine, "flags")),
               page);
    write_fact("MPI", text_at(machine, "mpi"), page);
    write_fact("Runs", count_text((double)json_array_size(results_runs(results))).s, page);
    fputs("</dl>\n", page);
}

static void write_omissions(const json_t *results, FILE *page) {
    const json_t *skipped = json_object_get(results, "skipped");
    if (json_array_size(skipped) == 0) {
        return;
    }
    fputs(json_array_size(skipped) > 10 ? "<details>" : "<details open>", page);
    html_element(page, "summary", "Skipped runs: %zu", json_array_size(skipped));
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(skipped, k, run) {
        html_element(page, "p class=\"advice\"", "%s: %s", text_at(run, "name"),
                     text_at(run, "reason"));
    }
    fputs("</details>\n", page);
}

static void add_times(table *grid, const json_t *first, const json_t *old_runs, const char *label,
                      const json_t *file) {
    size_t k = 0;
    const json_t *now = NULL;
    json_array_foreach(results_runs(file), k, now) {
        const json_t *old = json_object_get(old_runs, text_at(now, "name"));
        if (!old || !record_is_repeatable(old) || !record_is_repeatable(now)) {
            continue;
        }
        const time_change time = time_as_stored(first, old, file, now, NOTABLE_RATIO);
        /* The rest of the reason is advice for `check`. */
        const int reason = (int)strcspn(time.why, ";");
        table_row(grid, "%s\t%s\t%s%s%.*s\t%s\t%s\t%s", one_cell(text_at(now, "name")),
                  one_cell(label), time_verdict_names[time.verdict], reason ? ": " : "", reason,
                  time.why, seconds_text(time.old_seconds).s, seconds_text(time.new_seconds).s,
                  time_ratio_text(&time));
    }
}

static void write_times(json_t *files, FILE *page) {
    const char *first_label = first_key(files);
    const json_t *first = json_object_get(files, first_label);
    const json_t *old_runs = arena_json(records_by(results_runs(first), "name"));
    table grid = {.left_columns = 3};
    table_row(&grid, "run\tfile\tverdict\tfirst time\ttime\tratio (interval)");
    const char *label = NULL;
    const json_t *file = NULL;
    json_object_foreach(files, label, file) {
        if (file != first) {
            add_times(&grid, first, old_runs, label, file);
        }
    }
    const size_t rows = json_array_size(grid.rows) - 1;
    if (rows > 0) {
        fputs(rows > MOST_UNFOLDED_ROWS ? "<details>" : "<details open>", page);
        html_element(page, "summary", "Time as a ratio to that in %s", first_label);
        html_table(page, grid);
        html_element(page, "p class=\"note\"",
                     "The interval is the sign test's at 99%%, or with 5 to 7 repeats the range of "
                     "the ratios. Slower and faster mean by over %.0f%%.",
                     100 * (NOTABLE_RATIO - 1));
        fputs("</details>\n", page);
    }
}

void write_sources(json_t *files, FILE *page) {
    html_element(page, "h2 id=\"sources\"", "About these runs");
    fputs("<div class=\"beside\">", page);
    const char *label = NULL;
    const json_t *file = NULL;
    json_object_foreach(files, label, file) {
        fputs("<div>", page);
        if (*label) {
            html_element(page, "h3", "%s", label);
        }
        write_provenance(file, page);
        write_omissions(file, page);
        fputs("</div>\n", page);
    }
    fputs("</div>\n", page);
    write_times(files, page);
}
