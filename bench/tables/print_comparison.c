#include "analysis/best.h"
#include "results/record.h"
#include "tables/comparison.h"
#include "tables/print.h"

#include <stdlib.h>

static void print_problem(const dataset *data, const json_t *runs, FILE *stream) {
    char *name = problem_name(runs);
    char *summary = problem_summary(runs);
    char *noise = problem_noise(runs);
    print_line(stream, "%s: %s", name, summary);
    if (noise) {
        print_line(stream, "%s", noise);
    }
    table grid = comparison_table(data, runs);
    table_print(&grid, "  ", stream);
    free(name);
    free(summary);
    free(noise);
}

static void print_multiples(const json_t *runs, FILE *stream) {
    size_t count = 0;
    multiple *multiples = multiples_in_section(runs, &count);
    if (count > 0) {
        fputc('\n', stream);
        print_line(stream, "%s: cost as a multiple of %s's",
                   text_at(json_array_get(runs, 0), "section"), multiples[0].reference);
    }
    table grid = multiples_table(multiples, count);
    table_print(&grid, "  ", stream);
    free(multiples);
}

static void print_key(const json_t *runs, FILE *stream) {
    char *key = comparison_key(runs);
    fprintf(stream, "%s%s", *key ? "\n" : "", key);
    free(key);
}

void print_comparison(const json_t *runs, bool only_best, FILE *stream) {
    dataset data = dataset_of(runs);
    json_t *sections = records_by_section(data.rows);
    size_t s = 0;
    json_t *section = NULL;
    json_array_foreach(sections, s, section) {
        json_t *shown = only_best ? rows_to_show(&data, section) : json_incref(section);
        json_t *problems = records_by_problem_of_any_seed(shown);
        size_t p = 0;
        const json_t *problem = NULL;
        json_array_foreach(problems, p, problem) {
            fputs(s || p ? "\n" : "", stream);
            print_problem(&data, problem, stream);
        }
        json_decref(problems);
        if (shown != section) {
            print_line(stream, "  %s.", BEST_SHOWN);
            print_line(stream,
                       "  summary.csv has every setting. In all, %zu of %zu runs converged.",
                       records_converged(section), json_array_size(section));
        }
        print_multiples(shown, stream);
        json_decref(shown);
    }
    json_decref(sections);
    dataset_free(&data);
    print_key(runs, stream);
}
