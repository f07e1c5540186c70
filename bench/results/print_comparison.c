#include "results/comparison.h"
#include "results/print.h"
#include "results/record.h"

#include <stdlib.h>

static void print_problem(const json_t *runs, FILE *stream) {
    const json_t *first = json_array_get(runs, 0);
    char *name = problem_name(first);
    char *summary = problem_summary(first);
    char *noise = problem_noise(first);
    print_line(stream, "%s: %s", name, summary);
    if (noise) {
        print_line(stream, "%s", noise);
    }
    table grid = comparison_table(runs);
    table_print(&grid, "  ", stream);
    free(name);
    free(summary);
    free(noise);
}

static void print_gains(const json_t *runs, FILE *stream) {
    size_t count = 0;
    gain *gains = gains_in_section(runs, &count);
    if (count > 0) {
        fputc('\n', stream);
        print_line(stream, "%s: cost as a multiple of %s's",
                   text_at(json_array_get(runs, 0), "section"), gains[0].reference);
    }
    table grid = gains_table(gains, count);
    table_print(&grid, "  ", stream);
    free(gains);
}

static void print_key(const json_t *runs, FILE *stream) {
    char *key = comparison_key(runs);
    fprintf(stream, "%s%s", *key ? "\n" : "", key);
    free(key);
}

void print_comparison(const json_t *runs, FILE *stream) {
    json_t *sections = records_by_section(runs);
    size_t s = 0;
    const json_t *section = NULL;
    json_array_foreach(sections, s, section) {
        json_t *problems = records_by_problem(section);
        size_t p = 0;
        const json_t *problem = NULL;
        json_array_foreach(problems, p, problem) {
            fputs(s || p ? "\n" : "", stream);
            print_problem(problem, stream);
        }
        json_decref(problems);
        print_gains(section, stream);
    }
    json_decref(sections);
    print_key(runs, stream);
}
