#include "analysis/curves.h"

#include "analysis/groups.h"
#include "analysis/history.h"
#include "analysis/labels.h"
#include "analysis/series.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/memory.h"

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

static char *cell_key(const json_t *row, const void *column) {
    return row_asked(row, column) ? text_of("%s", row_asked(row, column)) : row_text(row, column);
}

/* Groups of seeds, split where x tells their runs apart: the seed itself, or `stop`. */
static json_t *groups_along(const dataset *data, const json_t *rows, const char *x, bool is_text) {
    json_t *groups = seed_groups(data, rows);
    if (!is_text && strcmp(x, "seed") != 0) {
        return groups;
    }
    json_t *split = json_array();
    for (size_t k = 0; k < json_array_size(groups); k++) {
        json_t *parts = records_grouped(json_array_get(groups, k), cell_key, x);
        json_array_extend(split, parts);
        json_decref(parts);
    }
    json_decref(groups);
    return split;
}

/* A group in which nothing converged still needs a place, to be shown as such. */
static double place_of_group(const json_t *rows, const char *column) {
    if (records_converged(rows) > 0) {
        return statistics_over(rows, column, FAILED_DROP).median;
    }
    double *values = NEW(double, json_array_size(rows));
    for (size_t k = 0; k < json_array_size(rows); k++) {
        values[k] = row_number(json_array_get(rows, k), column);
    }
    const double median = statistics_of(values, json_array_size(rows)).median;
    free(values);
    return median;
}

/* `indices` has the index of each category so far. */
static double category_of(const json_t *row, const char *x, json_t *categories, json_t *indices) {
    char *text = cell_key(row, x);
    if (!json_object_get(indices, text)) {
        json_object_set_new(indices, text, json_real((double)json_array_size(categories)));
        json_array_append_new(categories, json_string(*text ? text : "(none)"));
    }
    const double index = number_at(indices, text);
    free(text);
    return index;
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

static json_t *points_of(const dataset *data, const curve_set *set, const char *x) {
    json_t *points = json_array();
    json_t *indices = json_object();
    size_t k = 0;
    json_t *rows = NULL;
    json_array_foreach(set->groups, k, rows) {
        const double place = set->categories
                                 ? category_of(json_array_get(rows, 0), x, set->categories, indices)
                                 : place_of_group(rows, x);
        const bool can_be_level = dataset_kind(data, x) != COLUMN_MEASURE && strcmp(x, "size") != 0;
        if (isfinite(place) || can_be_level) {
            json_array_append_new(points, new_point(rows, x, place));
        }
    }
    json_decref(indices);
    return points;
}

/* Gives the set a curve for each of the rows, with a label that names its solver. */
static void begin_curves(curve_set *set, const json_t *rows, bool name_solver) {
    json_t *keys = json_copy(set->keys);
    if (name_solver) {
        json_object_set(keys, "solver", json_true());
    }
    json_t *labels = labels_of(rows, keys);
    set->count = json_array_size(rows);
    set->curves = NEW(curve, set->count);
    for (size_t k = 0; k < set->count; k++) {
        const char *label = json_string_value(json_array_get(labels, k));
        set->curves[k].label = text_of("%s", *label ? label : "all");
    }
    json_decref(labels);
    json_decref(keys);
}

/* Adds the settings that won (see best.h) to a curve's label, in the order of its points. */
static void name_winners(curve *line) {
    json_t *winners = json_array();
    json_t *seen = json_object();
    const bool of_all = strcmp(line->label, "all") == 0;
    for (const curve_point *point = line->points; point < line->points + line->count; point++) {
        const json_t *row = json_array_get(point->rows, 0);
        const char *solver = text_at(row, "solver");
        const bool named = !of_all && strncmp(line->label, solver, strlen(solver)) == 0;
        char *winner =
            text_of("%s%s%s", named ? "" : solver, named ? "" : " ", text_at(row, "won"));
        if (*text_at(row, "won") && !json_object_get(seen, winner)) {
            json_object_set(seen, winner, json_true());
            json_array_append_new(winners, json_string(winner));
        }
        free(winner);
    }
    char *list = joined(winners, ", ");
    if (*list) {
        char *label = of_all ? text_of("%s", list) : text_of("%s %s", line->label, list);
        free(line->label);
        line->label = label;
    }
    free(list);
    json_decref(seen);
    json_decref(winners);
}

static curve_point point_at(double x, const json_t *rows) {
    const quartiles_at unknown = {x, NAN, NAN, NAN};
    return (curve_point){
        x, NAN, NAN, NAN, {unknown, unknown}, json_array_size(rows), records_converged(rows), rows};
}

static quartiles_at quartiles_of(double x, statistics found) {
    return (quartiles_at){x, found.median, found.lower_quartile, found.upper_quartile};
}

static void follow_rule(curve_point *point, failure_rule rule) {
    point->x = point->under[rule].x;
    point->y = point->under[rule].y;
    point->low = point->under[rule].low;
    point->high = point->under[rule].high;
}

static int compare_points(const void *left, const void *right) {
    const curve_point *a = left;
    const curve_point *b = right;
    return (a->x > b->x) - (a->x < b->x);
}

/* `outcome` is x, if that is a measure. A point whose median x is off the scale keeps its place. */
static void fill_curve(curve *line, const json_t *points, const char *outcome, failure_rule rule) {
    line->count = json_array_size(points);
    line->points = NEW(curve_point, line->count);
    for (size_t k = 0; k < line->count; k++) {
        const json_t *point = json_array_get(points, k);
        curve_point *made = &line->points[k];
        *made = point_at(number_at(point, "x"), json_object_get(point, "rows"));
        const double ranked =
            outcome ? statistics_over(made->rows, outcome, FAILED_LAST).median : made->x;
        made->under[FAILED_LAST].x = isfinite(ranked) ? ranked : made->x;
        follow_rule(made, rule);
    }
    line->row = json_array_get(line->points[0].rows, 0);
    qsort(line->points, line->count, sizeof *line->points, compare_points);
    name_winners(line);
}

curve_set curves_along(const dataset *data, const json_t *rows, const char *x, failure_rule rule) {
    const bool is_outcome = dataset_kind(data, x) == COLUMN_MEASURE;
    const bool is_text = !is_outcome && !is_numeric(rows, x);
    curve_set set = {.rule = rule,
                     .is_timeline = field_is(x, FIELD_TEXT, IN_TIME_ORDER),
                     .categories = is_text ? json_array() : NULL,
                     .groups = groups_along(data, rows, x, is_text)};
    json_t *points = points_of(data, &set, x);
    set.keys = series_keys(data, points, x);
    json_t *series = rows_by_keys(points, set.keys);
    json_t *firsts = first_rows(series);
    begin_curves(&set, firsts, strcmp(x, "variant") != 0);
    for (size_t k = 0; k < set.count; k++) {
        fill_curve(&set.curves[k], json_array_get(series, k), is_outcome ? x : NULL, rule);
    }
    json_decref(firsts);
    json_decref(series);
    json_decref(points);
    return set;
}

bool curves_measure(curve_set *set, const char *y) {
    bool any = false;
    for (curve *line = set->curves; line < set->curves + set->count; line++) {
        for (curve_point *point = line->points; point < line->points + line->count; point++) {
            for (failure_rule rule = 0; rule < FAILURE_RULES; rule++) {
                point->under[rule] =
                    quartiles_of(point->under[rule].x, statistics_over(point->rows, y, rule));
            }
            follow_rule(point, set->rule);
            any |= !isnan(point->y);
        }
    }
    return any;
}

/* The histories that a rule counts. Returns how many. */
static size_t counted_histories(history *runs, const json_t *rows, const char *x, const char *y,
                                failure_rule rule) {
    const bool all = rule == FAILED_LAST || records_converged(rows) == 0;
    size_t count = 0;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        runs[count] = history_of(json_array_get(rows, k), x, y);
        runs[count].overflow = rule == FAILED_LAST ? runs[count].overflow : (double)INFINITY;
        count += all || runs[count].converged;
    }
    return count;
}

static void fill_history(curve *line, const json_t *rows, const char *x, const char *y,
                         failure_rule drawn) {
    const curve_point whole = point_at(NAN, rows);
    history *runs = NEW(history, whole.runs);
    double *values = NEW(double, whole.runs);
    double *places = history_places(runs, counted_histories(runs, rows, x, y, drawn), &line->count);
    line->row = json_array_get(rows, 0);
    line->points = NEW(curve_point, line->count);
    for (size_t p = 0; p < line->count; p++) {
        line->points[p] = whole;
    }
    /* If no run failed, the first rule's numbers serve for both. */
    const failure_rule rules = whole.converged < whole.runs ? FAILURE_RULES : 1;
    for (failure_rule rule = 0; rule < rules; rule++) {
        const size_t count = counted_histories(runs, rows, x, y, rule);
        for (size_t p = 0; p < line->count; p++) {
            for (size_t k = 0; k < count; k++) {
                values[k] = history_at(runs[k], places[p]);
            }
            quartiles_at *under = line->points[p].under;
            under[rule] = under[FAILED_DROP] =
                quartiles_of(places[p], statistics_of(values, count));
            follow_rule(&line->points[p], drawn);
        }
    }
    name_winners(line);
    free(values);
    free(places);
    free(runs);
}

curve_set curves_of_histories(const dataset *data, const json_t *rows, const char *x, const char *y,
                              failure_rule rule) {
    json_t *recorded = json_array();
    size_t k = 0;
    json_t *row = NULL;
    json_array_foreach(rows, k, row) {
        if (history_of(row, x, y).length > 0) {
            json_array_append(recorded, row);
        }
    }
    curve_set set = {.rule = rule, .are_histories = true, .keys = keys_that_vary(data, recorded)};
    set.groups = rows_by_keys(recorded, set.keys);
    json_t *firsts = first_rows(set.groups);
    begin_curves(&set, firsts, true);
    for (k = 0; k < set.count; k++) {
        fill_history(&set.curves[k], json_array_get(set.groups, k), x, y, rule);
    }
    json_decref(firsts);
    json_decref(recorded);
    return set;
}

char *curve_legend(const curve_set *set, const curve *line) {
    const curve_point *first = line->points;
    if (!set->are_histories || first->runs < 2 || first->converged == first->runs) {
        return text_of("%s", line->label);
    }
    return text_of("%s (%zu of %zu failed)", line->label, first->runs - first->converged,
                   first->runs);
}

void curves_free(curve_set *set) {
    for (size_t k = 0; k < set->count; k++) {
        free(set->curves[k].label);
        free(set->curves[k].points);
    }
    free(set->curves);
    json_decref(set->categories);
    json_decref(set->keys);
    json_decref(set->groups);
}
