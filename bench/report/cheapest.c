#include "console/format.h"
#include "report/html.h"
#include "report/scaling.h"
#include "results/record.h"
#include "system/memory.h"

static char *list_given(const json_t *run) {
    const json_t *given = json_object_get(run, "given");
    char *list = text_of("%s", json_is_array(given) ? "nothing" : "-");
    for (size_t k = 0; json_is_string(json_array_get(given, k)); k++) {
        char *longer = text_of("%s%s%s", k ? list : "", k ? ", " : "",
                               json_string_value(json_array_get(given, k)));
        free(list);
        list = longer;
    }
    return list;
}

static void add_winner(table *grid, const json_t *runs, const char *cost,
                       short_text (*text)(double)) {
    const json_t *best = NULL;
    bool tied = false;
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        if (record_converged(run) && (!best || number_at(run, cost) <= number_at(best, cost))) {
            tied = number_at(run, cost) == number_at(best, cost);
            best = tied ? best : run;
        }
    }
    if (!best) {
        table_cells(grid, "none converged\t-");
        return;
    }
    char *given = list_given(best);
    table_cells(grid, "%s%s (%s%s)\t%s", record_variant(best),
                text_is(best, "stopped_by", "observer") ? "*" : "", text(number_at(best, cost)).s,
                tied ? ", tied" : "", given);
    free(given);
}

void write_cheapest(const trend *sweep, FILE *page) {
    table grid = {.left_columns = 5};
    table_row(&grid, "problem\tfewest rounds\tgiven\tfewest bytes\tgiven");
    for (const trend_step *step = sweep->steps; step < sweep->steps + sweep->count; step++) {
        table_row(&grid, "%s", step->label);
        add_winner(&grid, step->runs, "rounds", count_text);
        add_winner(&grid, step->runs, "bytes", bytes_text);
    }
    html_element(page, "h3", "Cheapest of the solvers that converged");
    html_table(page, &grid);
}
