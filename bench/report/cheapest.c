/* Which solver is cheapest, of those that converged on every seed. */
#include "analysis/groups.h"
#include "analysis/statistics.h"
#include "report/html.h"
#include "report/parts.h"
#include "results/fields.h"
#include "results/record.h"

#include <limits.h>
#include <math.h>

typedef struct {
    const json_t *run; /* NULL if no variant always converged */
    double median;
    bool is_tied;
} winner;

static winner winner_of(const json_t *groups, const char *cost) {
    winner best = {.median = HUGE_VAL};
    for (size_t k = 0; k < json_array_size(groups); k++) {
        const json_t *group = json_array_get(groups, k);
        const double median = statistics_over(group, cost, FAILED_LAST).median;
        if (records_converged(group) == json_array_size(group) && median <= best.median) {
            const bool is_tied = median == best.median;
            best = (winner){is_tied ? best.run : json_array_get(group, 0), median, is_tied};
        }
    }
    return best;
}

/* The set of the costs by which the first run of some problem or section can win. */
static const json_t *costs_of(const json_t *parts) {
    json_t *costs = arena_json(json_object());
    for (const field_row *cost = known_fields; cost->name; cost++) {
        for (size_t k = 0; cost->cheapest && k < json_array_size(parts); k++) {
            if (!isnan(number_at(json_array_get(json_array_get(parts, k), 0), cost->name))) {
                json_object_set(costs, cost->name, json_true());
            }
        }
    }
    return costs;
}

static void add_winner(table *grid, const json_t *groups, const char *cost) {
    const winner best = winner_of(groups, cost);
    if (!best.run) {
        table_cells(grid, "none\t-");
        return;
    }
    const char *given = arena_hold(joined(json_object_get(best.run, "given"), ", "));
    table_cells(grid, "%s%s (%s%s)\t%s", one_cell(record_variant(best.run)),
                text_is(best.run, "stopped_by", "observer") ? "*" : "",
                field_named(cost).text(best.median).s, best.is_tied ? ", tied" : "",
                *given ? given : "nothing");
}

void write_cheapest(const dataset *data, const json_t *problems, FILE *page) {
    const json_t *costs = costs_of(problems);
    table grid = {.left_columns = INT_MAX};
    table_row(&grid, "problem");
    FOR_EACH_KEY(cost, costs) {
        table_cells(&grid, "%s\tgiven", field_named(cost).cheapest);
    }
    for (size_t k = 0; k < json_array_size(problems); k++) {
        const json_t *rows = json_array_get(problems, k);
        const json_t *groups = seed_groups(data, rows);
        table_row(&grid, "%s", one_cell(text_at(json_array_get(rows, 0), "case_of_any_seed")));
        FOR_EACH_KEY(cost, costs) {
            add_winner(&grid, groups, cost);
        }
    }
    html_element(page, "h3", "Cheapest of the solvers that always converged");
    html_table(page, grid);
}

static void add_usual_winner(table *grid, const dataset *data, const json_t *problems,
                             const char *cost) {
    json_t *wins = arena_json(json_object()); /* by variant */
    const char *usual = NULL;
    json_int_t most = 0;
    for (size_t k = 0; k < json_array_size(problems); k++) {
        const json_t *best = winner_of(seed_groups(data, json_array_get(problems, k)), cost).run;
        if (best) {
            const json_int_t count =
                json_integer_value(json_object_get(wins, record_variant(best))) + 1;
            json_object_set_new(wins, record_variant(best), json_integer(count));
            usual = count > most ? record_variant(best) : usual;
            most = count > most ? count : most;
        }
    }
    if (usual) {
        table_cells(grid, "%s (%lld of %zu)", one_cell(usual), (long long)most,
                    json_array_size(problems));
    } else {
        table_cells(grid, "none");
    }
}

void write_usual_winners(const dataset *data, const json_t *sections, FILE *page) {
    const json_t *costs = costs_of(sections);
    table grid = {.left_columns = INT_MAX};
    table_row(&grid, "section");
    FOR_EACH_KEY(cost, costs) {
        table_cells(&grid, "%s", field_named(cost).cheapest);
    }
    for (size_t k = 0; k < json_array_size(sections); k++) {
        const json_t *problems = rows_by(json_array_get(sections, k), "case_of_any_seed");
        table_row(&grid, "%s", one_cell(section_name(json_array_get(sections, k))));
        FOR_EACH_KEY(cost, costs) {
            add_usual_winner(&grid, data, problems, cost);
        }
    }
    html_element(page, "h3", "Cheapest on the most problems");
    html_table(page, grid);
}
