#include "analysis/curves.h"

#include "analysis/groups.h"
#include "analysis/history.h"
#include "analysis/labels.h"
#include "analysis/series.h"
#include "results/fields.h"
#include "results/record.h"

#include <math.h>
#include <string.h>

/* Text beside a sweep of numbers is drawn as a level line. Beside a single number, as in
 * `loss = 0, FILE`, there is no sweep, and both are categories. */
static bool is_numeric(const json_t *rows, const char *column) {
    const json_t *number = NULL;
    bool has_text = false;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        const json_t *cell = row_cell(json_array_get(rows, k), column);
        if (json_is_number(cell) && number && !json_equal(cell, number)) {
            return true;
        }
        number = json_is_number(cell) ? cell : number;
        has_text |= json_is_string(cell);
    }
    return number && !has_text;
}

static const char *category_name(const json_t *row, const void *column) {
    return row_asked(row, column) ? row_asked(row, column) : row_text(row, column);
}

/* Groups of seeds, split where x tells their runs apart: the seed itself, or `stop`. */
static const json_t *groups_along(const dataset *data, const json_t *rows, const curve_set *set) {
    const json_t *groups = seed_groups(data, rows);
    if (!set->categories && strcmp(set->x, "seed") != 0) {
        return groups;
    }
    json_t *split = arena_json(json_array());
    for (size_t k = 0; k < json_array_size(groups); k++) {
        json_array_extend(split, rows_grouped(json_array_get(groups, k), category_name, set->x));
    }
    return split;
}

/* A group in which nothing converged still needs a place, to be shown as such. */
static double place_of_group(const json_t *rows, const char *column) {
    if (records_converged(rows) > 0) {
        return statistics_over(rows, column, FAILED_DROP).median;
    }
    double *values = ARENA_NEW(double, json_array_size(rows));
    for (size_t k = 0; k < json_array_size(rows); k++) {
        values[k] = row_number(json_array_get(rows, k), column);
    }
    return statistics_of(values, json_array_size(rows)).median;
}

/* A point whose median x is off the scale keeps the place of its group. */
static double place_of_outcome(const json_t *rows, const char *column, failure_rule rule) {
    const double median = statistics_over(rows, column, rule).median;
    return isfinite(median) ? median : place_of_group(rows, column);
}

/* `indices` has the index of each category so far. */
static double place_of_category(const json_t *rows, const curve_set *set, json_t *indices) {
    const char *name = category_name(json_array_get(rows, 0), set->x);
    if (!json_object_get(indices, name)) {
        json_object_set_new(indices, name, json_real((double)json_array_size(set->categories)));
        json_array_append_new(set->categories, json_string(*name ? name : "(none)"));
    }
    return number_at(indices, name);
}

/* A point as series.h has it, which also holds its rows. */
static json_t *new_point(json_t *rows, const char *x, double place) {
    const json_t *first = json_array_get(rows, 0);
    json_t *asked = json_copy(json_object_get(first, "asked"));
    json_t *point = json_pack("{ss sO so sO}", "name", text_at(first, "name"), "cells",
                              json_object_get(first, "cells"), "asked", asked, "rows", rows);
    if (isfinite(place)) {
        json_object_set_new(point, "x", json_real(place));
        json_object_del(asked, x);
    } else if (!row_asked(first, x)) {
        json_object_set_new(asked, x, json_string(""));
    }
    return point;
}

static json_t *points_of(const json_t *groups, const curve_set *set) {
    const bool can_be_level = !set->x_is_outcome && strcmp(set->x, "size") != 0;
    json_t *points = arena_json(json_array());
    json_t *indices = arena_json(json_object());
    size_t k = 0;
    json_t *rows = NULL;
    json_array_foreach(groups, k, rows) {
        const double place =
            set->categories ? place_of_category(rows, set, indices) : place_of_group(rows, set->x);
        if (isfinite(place) || can_be_level) {
            json_array_append_new(points, new_point(rows, set->x, place));
        }
    }
    return points;
}

/* Goes on to the settings that won (see best.h), in the order of the curve's points. */
static const char *label_with_winners(const char *label, const curve *line) {
    json_t *winners = arena_json(json_object());
    for (const curve_point *point = line->points; point < line->points + line->count; point++) {
        const json_t *row = json_array_get(point->rows, 0);
        const char *solver = text_at(row, "solver");
        const char *won = text_at(row, "won");
        const bool named = strncmp(label, solver, strlen(solver)) == 0;
        if (*won) {
            json_object_set(winners, named ? won : arena_join(solver, " ", won), json_true());
        }
    }
    const char *whole = arena_join(label, " ", keys_listed(winners));
    return *whole ? whole : "all";
}

/* Gives the set a curve for each group that its keys make of `rows`. */
static void make_curves(curve_set *set, const json_t *rows,
                        curve (*curve_of)(const curve_set *set, const json_t *group)) {
    const json_t *groups = rows_by_keys(rows, set->keys);
    const char **labels = labels_of(groups, set->keys, strcmp(set->x, "variant") != 0);
    set->count = json_array_size(groups);
    set->curves = ARENA_NEW(curve, set->count);
    for (size_t k = 0; k < set->count; k++) {
        set->curves[k] = curve_of(set, json_array_get(groups, k));
        set->curves[k].label = label_with_winners(labels[k], &set->curves[k]);
    }
}

static curve_point point_at(double x, const json_t *rows) {
    return (curve_point){x, NAN, NAN, NAN, json_array_size(rows), records_converged(rows), rows};
}

static void set_quartiles(curve_point *point, statistics found) {
    point->y = found.median;
    point->low = found.lower_quartile;
    point->high = found.upper_quartile;
}

/* ---- Outcomes ---- */

static curve curve_of_points(const curve_set *set, const json_t *points) {
    curve line = {.points = ARENA_NEW(curve_point, json_array_size(points)),
                  .count = json_array_size(points)};
    for (size_t k = 0; k < line.count; k++) {
        const json_t *point = json_array_get(points, k);
        const json_t *rows = json_object_get(point, "rows");
        const double x =
            set->x_is_outcome ? place_of_outcome(rows, set->x, set->rule) : number_at(point, "x");
        line.points[k] = point_at(x, rows);
    }
    line.row = json_array_get(line.points[0].rows, 0);
    qsort(line.points, line.count, sizeof *line.points, compare_numbers);
    return line;
}

curve_set curves_along(const dataset *data, const json_t *rows, const char *x, failure_rule rule) {
    curve_set set = {.x = x,
                     .rule = rule,
                     .x_is_outcome = dataset_kind(data, x) == COLUMN_MEASURE,
                     .is_timeline = field_is(x, FIELD_TEXT, IN_TIME_ORDER)};
    set.categories = set.x_is_outcome || is_numeric(rows, x) ? NULL : arena_json(json_array());
    const json_t *points = points_of(groups_along(data, rows, &set), &set);
    set.keys = series_keys(data, points, x);
    make_curves(&set, points, curve_of_points);
    return set;
}

bool curves_measure(curve_set *set, const char *y) {
    bool any = false;
    set->y = y;
    for (curve *line = set->curves; line < set->curves + set->count; line++) {
        for (curve_point *point = line->points; point < line->points + line->count; point++) {
            set_quartiles(point, statistics_over(point->rows, y, set->rule));
            any |= !isnan(point->y);
        }
    }
    return any;
}

/* ---- Histories ---- */

/* Those that the rule counts. Sets *count. */
static history *counted_histories(const curve_set *set, const json_t *rows, failure_rule rule,
                                  size_t *count) {
    const bool all = rule == FAILED_LAST || records_converged(rows) == 0;
    history *runs = ARENA_NEW(history, json_array_size(rows));
    *count = 0;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        history *run = &runs[*count];
        *run = history_of(json_array_get(rows, k), set->x, set->y);
        run->overflow = rule == FAILED_LAST ? run->overflow : (double)INFINITY;
        *count += all || run->converged;
    }
    return runs;
}

static void sample_histories(const curve *line, const history *runs, size_t count) {
    double *values = ARENA_NEW(double, count);
    for (curve_point *point = line->points; point < line->points + line->count; point++) {
        for (size_t k = 0; k < count; k++) {
            values[k] = history_at(runs[k], point->x);
        }
        set_quartiles(point, statistics_of(values, count));
    }
}

static curve curve_of_histories(const curve_set *set, const json_t *rows) {
    size_t count = 0;
    const history *runs = counted_histories(set, rows, set->rule, &count);
    curve line = {.row = json_array_get(rows, 0)};
    const double *places = history_places(runs, count, &line.count);
    const curve_point whole = point_at(NAN, rows);
    line.points = ARENA_NEW(curve_point, line.count);
    for (size_t p = 0; p < line.count; p++) {
        line.points[p] = whole;
        line.points[p].x = places[p];
    }
    sample_histories(&line, runs, count);
    return line;
}

curve_set curves_of_histories(const dataset *data, const json_t *rows, const char *x, const char *y,
                              failure_rule rule) {
    const json_t *recorded = rows_with_history(rows, x, y, true);
    curve_set set = {.x = x,
                     .y = y,
                     .rule = rule,
                     .are_histories = true,
                     .keys = keys_that_vary(data, recorded)};
    make_curves(&set, recorded, curve_of_histories);
    return set;
}

/* ---- Either kind ---- */

curve curve_under(const curve_set *set, const curve *line, failure_rule rule) {
    curve other = *line;
    other.points = ARENA_NEW(curve_point, line->count);
    memcpy(other.points, line->points, line->count * sizeof *line->points);
    if (!set->are_histories) {
        for (curve_point *point = other.points; point < other.points + other.count; point++) {
            point->x = set->x_is_outcome ? place_of_outcome(point->rows, set->x, rule) : point->x;
            set_quartiles(point, statistics_over(point->rows, set->y, rule));
        }
    } else if (rule != set->rule && line->points->converged < line->points->runs) {
        size_t count = 0;
        const history *runs = counted_histories(set, line->points->rows, rule, &count);
        sample_histories(&other, runs, count);
    }
    return other;
}

const char *curve_legend(const curve_set *set, const curve *line) {
    const curve_point *first = line->points;
    if (!set->are_histories || first->runs < 2 || first->converged == first->runs) {
        return line->label;
    }
    return arena_text("%s (%zu of %zu failed)", line->label, first->runs - first->converged,
                      first->runs);
}
