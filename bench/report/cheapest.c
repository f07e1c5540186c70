#include "analysis/groups.h"
#include "analysis/statistics.h"
#include "report/html.h"
#include "report/overview.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>

/* The first run of the group with the least median, of those that always converged; or NULL. */
static const json_t *winner_of(const json_t *groups, const field_row *cost, double *least,
                               bool *tied) {
    const json_t *best = NULL;
    size_t k = 0;
    const json_t *group = NULL;
    *least = HUGE_VAL;
    json_array_foreach(groups, k, group) {
        const double median = statistics_over(group, cost->name, FAILED_LAST).median;
        if (records_converged(group) == json_array_size(group) && median <= *least) {
            *tied = median == *least;
            best = *tied ? best : json_array_get(group, 0);
            *least = median;
        }
    }
    return best;
}

static void add_winner(table *grid, const json_t *groups, const field_row *cost) {
    double least = 0;
    bool tied = false;
    const json_t *best = winner_of(groups, cost, &least, &tied);
    if (!best) {
        table_cells(grid, "none\t-");
        return;
    }
    char *given = joined(json_object_get(best, "given"), ", ");
    char *winner = text_of("%s%s (%s%s)", record_variant(best),
                           text_is(best, "stopped_by", "observer") ? "*" : "", cost->text(least).s,
                           tied ? ", tied" : "");
    make_printable(winner);
    table_cells(grid, "%s\t%s", winner, *given ? given : "nothing");
    free(winner);
    free(given);
}

static bool is_shown(const json_t *problems, const field_row *cost) {
    bool measured = false;
    size_t k = 0;
    const json_t *rows = NULL;
    json_array_foreach(problems, k, rows) {
        measured |= cost->cheapest && !isnan(number_at(json_array_get(rows, 0), cost->name));
    }
    return measured;
}

void write_cheapest(const dataset *data, const json_t *problems, FILE *page) {
    const field_row *shown[MOST_FIELDS];
    size_t count = 0;
    table grid = {.left_columns = 1};
    table_row(&grid, "problem");
    for (size_t f = 0; field_at(f); f++) {
        if (is_shown(problems, field_at(f))) {
            shown[count++] = field_at(f);
            grid.left_columns += 2;
            table_cells(&grid, "%s\tgiven", field_at(f)->cheapest);
        }
    }
    size_t k = 0;
    const json_t *rows = NULL;
    json_array_foreach(problems, k, rows) {
        json_t *groups = seed_groups(data, rows);
        char *name = record_case_of_any_seed(json_array_get(rows, 0));
        table_text_row(&grid, name);
        for (size_t c = 0; c < count; c++) {
            add_winner(&grid, groups, shown[c]);
        }
        free(name);
        json_decref(groups);
    }
    html_element(page, "h3", "Cheapest of the solvers that always converged");
    html_table(page, &grid);
}

static void add_usual_winner(table *grid, const dataset *data, const json_t *problems,
                             const field_row *cost) {
    json_t *wins = json_object(); /* by variant */
    const char *usual = "none";
    json_int_t most = 0;
    for (size_t k = 0; k < json_array_size(problems); k++) {
        json_t *groups = seed_groups(data, json_array_get(problems, k));
        const json_t *best = winner_of(groups, cost, &(double){0}, &(bool){false});
        if (best) {
            const json_int_t count =
                json_integer_value(json_object_get(wins, record_variant(best))) + 1;
            json_object_set_new(wins, record_variant(best), json_integer(count));
            usual = count > most ? record_variant(best) : usual;
            most = count > most ? count : most;
        }
        json_decref(groups);
    }
    char *cell =
        most ? text_of("%s (%lld of %zu)", usual, (long long)most, json_array_size(problems))
             : text_of("%s", usual);
    make_printable(cell);
    table_cells(grid, "%s", cell);
    free(cell);
    json_decref(wins);
}

void write_usual_winners(const dataset *data, const json_t *sections, FILE *page) {
    table grid = {.left_columns = 1};
    table_row(&grid, "section");
    for (size_t f = 0; field_at(f); f++) {
        if (is_shown(sections, field_at(f))) {
            grid.left_columns++;
            table_cells(&grid, "%s", field_at(f)->cheapest);
        }
    }
    for (size_t k = 0; k < json_array_size(sections); k++) {
        json_t *problems = records_by_problem_of_any_seed(json_array_get(sections, k));
        table_text_row(&grid, section_name(json_array_get(sections, k)));
        for (size_t f = 0; field_at(f); f++) {
            if (is_shown(sections, field_at(f))) {
                add_usual_winner(&grid, data, problems, field_at(f));
            }
        }
        json_decref(problems);
    }
    html_element(page, "h3", "Cheapest on the most problems");
    html_table(page, &grid);
}
