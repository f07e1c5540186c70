/* The times of several results files, each against the first file's. */
#include "gate/times.h"
#include "console/format.h"
#include "report/html.h"
#include "report/overview.h"
#include "results/file.h"
#include "results/record.h"

#include <string.h>

static const double NOTABLE_RATIO = 1.05;

enum { MOST_UNFOLDED_ROWS = 30 };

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
        table_text_row(grid, text_at(now, "name"));
        table_cells(grid, "%s\t%s%s%.*s\t%s\t%s\t%s", label, time_verdict_name(time.verdict),
                    reason ? ": " : "", reason, time.why, seconds_text(time.old_seconds).s,
                    seconds_text(time.new_seconds).s, time_ratio_text(&time).s);
    }
}

void write_times(json_t *files, FILE *page) {
    const char *first_label = json_object_iter_key(json_object_iter(files));
    const json_t *first = json_object_get(files, first_label);
    const json_t *old_runs = arena_json(records_by_name(results_runs(first)));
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
        html_table(page, &grid);
        html_element(page, "p class=\"note\"",
                     "The interval is the sign test's at 99%%, or with 5 to 7 repeats the range of "
                     "the ratios. Slower and faster mean by over %.0f%%.",
                     100 * (NOTABLE_RATIO - 1));
        fputs("</details>\n", page);
    }
    json_decref(grid.rows);
}
