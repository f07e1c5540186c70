#include "tables/print.h"

#include "analysis/best.h"
#include "analysis/groups.h"
#include "results/record.h"
#include "tables/comparison.h"

#include <math.h>

enum { MOST_COEFFICIENTS = 30 };

static void print_problem(const dataset *data, const json_t *runs, FILE *stream) {
    print_line(stream, "%s: %s", problem_name(runs), problem_summary(runs));
    const char *noise = problem_noise(runs);
    if (noise) {
        print_line(stream, "%s", noise);
    }
    table_print(comparison_table(data, runs), "  ", stream);
}

static void print_section(const dataset *data, const json_t *rows, bool only_best, FILE *stream) {
    const json_t *shown = only_best ? rows_to_show(data, rows) : rows;
    const json_t *problems = rows_by(shown, "case_of_any_seed");
    for (size_t k = 0; k < json_array_size(problems); k++) {
        ARENA_SCOPE(each_problem);
        fputs(k > 0 ? "\n" : "", stream);
        print_problem(data, json_array_get(problems, k), stream);
    }
    if (shown != rows) {
        print_line(stream, "  %s.", BEST_SHOWN);
        print_line(stream, "  summary.csv has every setting. In all, %zu of %zu runs converged.",
                   records_converged(rows), json_array_size(rows));
    }
    const char *reference = NULL;
    table grid = multiples_table(shown, &reference);
    if (reference) {
        fputc('\n', stream);
        print_line(stream, "%s: cost as a multiple of %s's",
                   text_at(json_array_get(rows, 0), "section"), reference);
        table_print(grid, "  ", stream);
    }
}

void print_comparison(const json_t *runs, bool only_best, FILE *stream) {
    ARENA_SCOPE(printing);
    const dataset data = dataset_of(runs);
    const json_t *sections = rows_by(data.rows, "section");
    for (size_t k = 0; k < json_array_size(sections); k++) {
        fputs(k > 0 ? "\n" : "", stream);
        print_section(&data, json_array_get(sections, k), only_best, stream);
    }
    const char *key = comparison_key(data.rows);
    fprintf(stream, "%s%s", *key ? "\n" : "", key);
}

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
        if (k++ < MOST_COEFFICIENTS) {
            table_row(&grid, "%s\t%.7g", one_cell(heading), json_number_value(value));
        }
    }
    if (!isnan(number_at(best, "intercept"))) {
        table_row(&grid, "(intercept)\t%.7g", number_at(best, "intercept"));
    }
    table_print(grid, "  ", stream);
    if (k > MOST_COEFFICIENTS) {
        print_line(stream, "  --json has all %zu coefficients.", k);
    }
}
