#include "console/table.h"
#include "results/record.h"
#include "tables/print.h"

#include <math.h>

enum { MOST_SHOWN = 30 };

/* Runs that converged agree, so the one nearest to the answer stands for all. */
void print_fit(const json_t *runs, FILE *stream) {
    const json_t *best = NULL;
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        best = record_converged(run) && !(number_at(best, "error") <= number_at(run, "error"))
                   ? run
                   : best;
    }
    json_t *coefficients = json_object_get(best, "coefficients");
    if (!coefficients) {
        return;
    }
    fputc('\n', stream);
    print_line(stream, "The fit of %s, in the table's units:", record_variant(best));
    table grid = {.left_columns = 1};
    const char *heading = NULL;
    const json_t *value = NULL;
    k = 0;
    json_object_foreach(coefficients, heading, value) {
        if (k++ < MOST_SHOWN) {
            table_text_row(&grid, heading);
            table_cells(&grid, "%.7g", json_number_value(value));
        }
    }
    if (!isnan(number_at(best, "intercept"))) {
        table_row(&grid, "(intercept)\t%.7g", number_at(best, "intercept"));
    }
    table_print(&grid, "  ", stream);
    if (k > MOST_SHOWN) {
        print_line(stream, "  --json has all %zu coefficients.", k);
    }
}
