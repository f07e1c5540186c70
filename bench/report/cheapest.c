#include "analysis/groups.h"
#include "analysis/statistics.h"
#include "console/format.h"
#include "report/html.h"
#include "report/overview.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>

static void add_winner(table *grid, const json_t *groups, const char *cost,
                       short_text (*text)(double)) {
    const json_t *best = NULL;
    double least = HUGE_VAL;
    bool tied = false;
    size_t k = 0;
    const json_t *group = NULL;
    json_array_foreach(groups, k, group) {
        const double median = statistics_over(group, cost, FAILED_LAST).median;
        if (records_converged(group) == json_array_size(group) && median <= least) {
            tied = median == least;
            best = tied ? best : json_array_get(group, 0);
            least = median;
        }
    }
    if (!best) {
        table_cells(grid, "none\t-");
        return;
    }
    char *given = joined(json_object_get(best, "given"), ", ");
    char *winner = text_of("%s%s (%s%s)", record_variant(best),
                           text_is(best, "stopped_by", "observer") ? "*" : "", text(least).s,
                           tied ? ", tied" : "");
    make_printable(winner);
    table_cells(grid, "%s\t%s", winner, *given ? given : "nothing");
    free(winner);
    free(given);
}

/* Shown where some problem has them. */
static const struct {
    const char *heading, *field;
    short_text (*text)(double);
} costs[] = {
    {"fewest rounds", "rounds", count_text},
    {"fewest bytes", "bytes", bytes_text},
    {"least energy", "joules", joules_text},
};

static bool is_measured(const json_t *problems, const char *cost) {
    bool measured = false;
    size_t k = 0;
    const json_t *rows = NULL;
    json_array_foreach(problems, k, rows) {
        measured |= !isnan(number_at(json_array_get(rows, 0), cost));
    }
    return measured;
}

void write_cheapest(const dataset *data, const json_t *problems, FILE *page) {
    bool shown[COUNT_OF(costs)];
    table grid = {.left_columns = 1 + 2 * COUNT_OF(costs)};
    table_row(&grid, "problem");
    for (size_t c = 0; c < COUNT_OF(costs); c++) {
        shown[c] = is_measured(problems, costs[c].field);
        if (shown[c]) {
            table_cells(&grid, "%s\tgiven", costs[c].heading);
        }
    }
    size_t k = 0;
    const json_t *rows = NULL;
    json_array_foreach(problems, k, rows) {
        json_t *groups = seed_groups(data, rows);
        char *name = record_case_of_any_seed(json_array_get(rows, 0));
        table_text_row(&grid, name);
        for (size_t c = 0; c < COUNT_OF(costs); c++) {
            if (shown[c]) {
                add_winner(&grid, groups, costs[c].field, costs[c].text);
            }
        }
        free(name);
        json_decref(groups);
    }
    html_element(page, "h3", "Cheapest of the solvers that always converged");
    html_table(page, &grid);
}
