#include "figure/chart.h"

#include "figure/plotter.h"

#include <math.h>

enum { LEAST_FRAME_HEIGHT = 60, LEAST_ROW_HEIGHT = 14 };

/* On a linear axis, the quickest solver's curve must have this share of the width to be read. */
static const double LEAST_SHARE = 0.03;

static size_t count_points(const curve_set *set) {
    size_t count = 0;
    for (size_t k = 0; k < set->count; k++) {
        count += set->curves[k].count;
    }
    return count;
}

static axis_scale scale_for_histories(const curve_set *set) {
    double shortest = HUGE_VAL;
    double longest = 0;
    for (const curve *line = set->curves; line < set->curves + set->count; line++) {
        const double end = line->count > 0 ? line->points[line->count - 1].x : 0;
        shortest = end > 0 ? fmin(shortest, end) : shortest;
        longest = fmax(longest, end);
    }
    return shortest >= LEAST_SHARE * longest ? SCALE_LINEAR : SCALE_LOG;
}

static axis x_axis(const curve_set *set, const chart_style *style) {
    double *values = ARENA_NEW(double, count_points(set));
    size_t count = 0;
    for (const curve *line = set->curves; line < set->curves + set->count; line++) {
        for (size_t k = 0; k < line->count; k++) {
            values[count++] = line->points[k].x;
        }
    }
    const axis_scale scale = set->categories                ? SCALE_LINEAR
                             : style->x_scale != SCALE_AUTO ? style->x_scale
                             : set->are_histories           ? scale_for_histories(set)
                                                            : scale_for_sweep(values, count);
    axis made = axis_for(values, count, scale, style->x_label);
    made.names = set->categories;
    if (set->are_histories && made.is_log) {
        made.has_zero = false; /* every solve starts from a residual of 1, which is no news */
    } else if (set->are_histories) {
        made.low = 0;
    }
    return made;
}

static axis y_axis(const curve_set *set, const chart_style *style) {
    double *values = ARENA_NEW(double, 3 * count_points(set));
    size_t count = 0;
    for (const curve *line = set->curves; line < set->curves + set->count; line++) {
        for (size_t k = 0; k < line->count; k++) {
            values[count++] = line->points[k].low;
            values[count++] = line->points[k].y;
            values[count++] = line->points[k].high;
        }
    }
    const bool falls = set->are_histories && style->y_scale == SCALE_AUTO;
    return axis_for(values, count, falls ? SCALE_LOG : style->y_scale, style->y_label);
}

/* Where all are of one solver, colour is free to tell the series apart too. */
static void choose_pens(const curve_set *set, pen *pens) {
    bool one_solver = set->count > 1;
    for (size_t k = 1; k < set->count; k++) {
        one_solver &= text_is(set->curves[k].row, "solver", text_at(set->curves[0].row, "solver"));
    }
    for (size_t k = 0; k < set->count; k++) {
        pens[k] = pen_for(k, one_solver ? NULL : text_at(set->curves[k].row, "solver"));
    }
}

static void caption_omitted(figure *plot, size_t most, size_t count, const char *things) {
    if (count > most) {
        figure_caption(plot,
                       arena_text("Only the first %zu of %zu %s are shown.", most, count, things));
    }
}

size_t chart_rows(const curve_set *set) {
    return set->is_timeline ? 0 : json_array_size(set->categories);
}

static size_t count_rows(const curve_set *set) {
    return chart_rows(set) < MOST_CATEGORIES ? chart_rows(set) : MOST_CATEGORIES;
}

static drawing draw(const curve_set *set, const chart_style *style, double frame_height) {
    curve_set shown = *set;
    shown.count = set->count < MOST_PENS ? set->count : MOST_PENS;
    figure *plot = figure_begin(style->width, style->title, style->subject);
    chart_parts parts = {.plot = plot,
                         .set = &shown,
                         .x = x_axis(&shown, style),
                         .y = y_axis(&shown, style),
                         .marks_changes = style->marks_changes};
    choose_pens(&shown, parts.pens);
    caption_omitted(plot, MOST_PENS, set->count, "series");
    caption_omitted(plot, MOST_CATEGORIES, chart_rows(set), "rows");
    if (chart_rows(set) > 0) {
        draw_dots(&parts, count_rows(set), frame_height);
    } else {
        draw_lines(&parts, frame_height);
    }
    if (parts.has_counts) {
        figure_caption(plot, "k/n: k of n seeds failed");
    }
    return figure_end(plot);
}

drawing chart_draw(const curve_set *set, const chart_style *style) {
    const double rows = (double)count_rows(set);
    const double least = fmax(LEAST_FRAME_HEIGHT, rows * LEAST_ROW_HEIGHT);
    const double usual = rows > 0 ? rows * (16 + 4 * fmin(MOST_PENS, (double)set->count))
                                  : round(80 + 0.3 * style->width);
    drawing done = draw(set, style, fmax(least, usual));
    if (style->height > 0) {
        /* Only a first drawing tells how much the text and the legend take. */
        const double around = done.height - fmax(least, usual);
        done = draw(set, style, fmax(least, style->height - around));
    }
    return done;
}

static json_t *describe_curve(const curve_set *set, const curve *line) {
    json_t *points = json_array();
    for (const curve_point *at = line->points; at < line->points + line->count; at++) {
        json_array_append_new(points,
                              json_pack("{so? so? so? so? sI sI}", "x", json_real(at->x), "y",
                                        json_real(at->y), "low", json_real(at->low), "high",
                                        json_real(at->high), "runs", (json_int_t)at->runs,
                                        "converged", (json_int_t)at->converged));
    }
    return json_pack("{so so}", "label", string_from(curve_legend(set, line)), "points", points);
}

const char *chart_as_json(const curve_set *set, const chart_style *style) {
    json_t *series = json_array();
    for (size_t k = 0; k < set->count; k++) {
        json_array_append_new(series, describe_curve(set, &set->curves[k]));
    }
    json_t *chart = json_pack(
        "{ss? ss ss sb sb sb sO? so}", "title", style->title, "x_label", style->x_label, "y_label",
        style->y_label, "x_log", x_axis(set, style).is_log, "y_log", y_axis(set, style).is_log,
        "histories", set->are_histories, "categories", set->categories, "series", series);
    return arena_hold(must_have(json_dumps(arena_json(chart), 0)));
}
