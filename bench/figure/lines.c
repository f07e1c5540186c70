/* A chart whose x is a number: a line for each series, through its medians, over its band. */
#include "analysis/history.h"
#include "figure/plotter.h"
#include "results/record.h"

#include <math.h>

enum { LANE_HEIGHT = 11, RIGHT_ROOM = 4, MOST_LAYERS = 3 };
enum { MOST_MARKED_POINTS = 20, MARK_SPACING = 52, LEVEL_POINTS = 64, OVERLAP_PROBES = 24 };

/* A point in pixels. Its y is NaN where the line breaks. */
typedef struct {
    point at;
    double low, high;
    const curve_point *value;
} vertex;

typedef struct {
    vertex *vertices;
    size_t count;
    bool is_dense; /* too many points to mark each one */
} polyline;

static bool is_level(const curve *line) {
    return line->count > 0 && isnan(line->points[0].x);
}

static bool has_place(const axis *scale, double value) {
    return axis_can_show(value) && (value > 0 || !scale->is_log || scale->has_zero);
}

static vertex place(const curve_point *value, double x, const axis *y) {
    if (!axis_can_show(value->low) || !axis_can_show(value->y)) {
        return (vertex){{x, NAN}, NAN, NAN, value};
    }
    return (vertex){
        {x, axis_place(y, value->y)}, axis_place(y, value->low), axis_place(y, value->high), value};
}

static polyline polyline_of(const curve *line, const chart_parts *parts, box frame) {
    polyline made = {.vertices = ARENA_NEW(vertex, line->count + LEVEL_POINTS)};
    for (size_t k = 0; is_level(line) && k < LEVEL_POINTS; k++) {
        const double x = frame.left + (frame.right - frame.left) * (double)k / (LEVEL_POINTS - 1);
        made.vertices[made.count++] = place(line->points, x, &parts->y);
    }
    for (const curve_point *value = line->points; value < line->points + line->count; value++) {
        if (has_place(&parts->x, value->x)) {
            made.vertices[made.count++] = place(value, axis_place(&parts->x, value->x), &parts->y);
        }
    }
    made.is_dense = parts->set->are_histories || made.count > MOST_MARKED_POINTS;
    return made;
}

/* NaN where the line does not pass over x. */
static double height_at(const polyline *line, double x) {
    for (const vertex *to = line->vertices; to < line->vertices + line->count; to++) {
        if (fabs(to->at.x - x) < 0.01) {
            return to->at.y;
        }
        if (to->at.x > x) {
            const point from = to > line->vertices ? to[-1].at : (point){NAN, NAN};
            return from.y + (to->at.y - from.y) * (x - from.x) / (to->at.x - from.x);
        }
    }
    return NAN;
}

/* Whether `over` would hide half of the length of `under`, or more. */
static bool hides(const polyline *over, const polyline *under) {
    double shown = 0;
    double hidden = 0;
    point last = {NAN, NAN};
    for (int k = 0; under->count > 0 && k < OVERLAP_PROBES; k++) {
        const double left = under->vertices[0].at.x;
        const double right = under->vertices[under->count - 1].at.x;
        const double x = left + (right - left) * k / (OVERLAP_PROBES - 1);
        const point at = {x, height_at(under, x)};
        const double length = fmax(1, hypot(at.x - last.x, at.y - last.y));
        shown += isnan(at.y) ? 0 : length;
        hidden += fabs(height_at(over, x) - at.y) < 1.5 ? length : 0;
        last = at;
    }
    return hidden > 0 && 2 * hidden >= shown;
}

/* Broad and pale, with a larger mark, so as to show around the curves that lie on it. */
static void widen_hidden(const polyline *polylines, pen *pens, size_t count) {
    int layers[MOST_PENS] = {0};
    for (size_t under = count; under-- > 0;) {
        for (size_t over = under + 1; over < count; over++) {
            if (layers[over] >= layers[under] && hides(&polylines[over], &polylines[under])) {
                layers[under] = layers[over] < MOST_LAYERS ? layers[over] + 1 : MOST_LAYERS;
            }
        }
        pens[under].line.width += 1.7 * layers[under];
        pens[under].line.pale = layers[under] > 0;
        pens[under].dot_scale += 0.6 * layers[under];
    }
}

/* Of an unbroken stretch. One point has no area, and gets a bar. */
static void draw_band(FILE *svg, const vertex *first, size_t count, const char *colour) {
    point *corners = ARENA_NEW(point, 2 * count);
    bool has_width = false;
    for (size_t k = 0; k < count; k++) {
        corners[k] = (point){first[k].at.x, first[k].high};
        corners[2 * count - 1 - k] = (point){first[k].at.x, first[k].low};
        has_width |= first[k].low != first[k].high;
    }
    if (has_width && count == 1) {
        svg_line(svg, corners[0], corners[1], (stroke){.colour = colour, .width = 3, .pale = true});
    } else if (has_width) {
        svg_tint(svg, corners, 2 * count, colour);
    }
}

static void draw_bands(FILE *svg, const polyline *line, const char *colour) {
    for (size_t first = 0, k = 0; k <= line->count; k++) {
        if (k == line->count || isnan(line->vertices[k].at.y)) {
            draw_band(svg, &line->vertices[first], k - first, colour);
            first = k + 1;
        }
    }
}

static void draw_line(FILE *svg, const polyline *line, stroke style) {
    svg_path path = svg_path_begin(svg, style);
    for (const vertex *to = line->vertices + 1; to < line->vertices + line->count; to++) {
        if (!isnan(to[-1].at.y) && !isnan(to->at.y)) {
            svg_path_add(&path, to[-1].at, to->at);
        }
    }
    svg_path_end(&path);
}

/* A dense line is marked at intervals, and `stagger` (0 to 1) keeps clear of other lines' marks. */
static void draw_marks(FILE *svg, const polyline *line, const pen *with, double stagger) {
    double to_go = MARK_SPACING * (0.25 + stagger);
    bool marked = false;
    for (size_t k = 0; k < line->count; k++) {
        const point at = line->vertices[k].at;
        const point last = line->vertices[k ? k - 1 : 0].at;
        const bool isolated =
            !marked && (k + 1 == line->count || isnan(line->vertices[k + 1].at.y));
        to_go -= isnan(at.y + last.y) ? 0 : hypot(at.x - last.x, at.y - last.y);
        if (isnan(at.y)) {
            marked = false;
        } else if (!line->is_dense || to_go <= 0 || isolated) {
            svg_mark(svg, with->dot, at, with->line.colour, with->dot_scale);
            to_go = MARK_SPACING;
            marked = true;
        }
    }
}

static bool needs_lane(const curve_set *set, const curve *line) {
    bool needed = false;
    for (size_t k = 0; !set->are_histories && k < line->count; k++) {
        needed |= is_off_scale(&line->points[k]);
    }
    return needed;
}

/* A point that is off the scale goes in its series' lane above the frame. */
static void draw_failures(chart_parts *parts, const vertex *first, size_t count, const pen *with,
                          double lane) {
    for (const vertex *spot = first; spot < first + count; spot++) {
        if (is_off_scale(spot->value)) {
            mark_failures(parts, spot->value, (point){spot->at.x, lane});
            svg_mark(parts->plot->svg, with->dot, (point){spot->at.x, lane}, with->line.colour, 1);
        } else if (!isnan(spot->at.y)) {
            mark_failures(parts, spot->value, spot->at);
        }
    }
}

static void draw_ending(figure *plot, const polyline *line, const json_t *run) {
    size_t count = line->count;
    while (count > 0 && isnan(line->vertices[count - 1].at.y)) {
        count--;
    }
    const vertex *end = count > 0 ? &line->vertices[count - 1] : NULL;
    if (end && end->value->converged < end->value->runs) {
        const bool leaves = count < line->count;
        const mark symbol = leaves && end->value->converged > 0 ? MARK_OFF_SCALE
                            : end->value->converged > 0         ? MARK_SOME_FAILED
                            : record_is_lower_bound(run)        ? MARK_AT_LIMIT
                                                                : MARK_DIVERGED;
        figure_mark(plot, symbol, end->at, INK);
    }
}

static void draw_changes(const chart_parts *parts, const polyline *line, const json_t *run) {
    const json_t *changes = json_object_get(run, "changes_met");
    for (size_t k = 0; parts->marks_changes && k < json_array_size(changes); k++) {
        const json_t *change = json_array_get(changes, k);
        const double value = history_at_round(run, parts->set->x, number_at(change, "round"));
        const double x = has_place(&parts->x, value) ? axis_place(&parts->x, value) : (double)NAN;
        const point at = {x, height_at(line, x)};
        if (!isnan(at.y)) {
            figure_mark(parts->plot, number_at(change, "crashed") > 0 ? MARK_CRASH : MARK_CHANGE,
                        at, INK);
        }
    }
}

void draw_lines(chart_parts *parts, double height) {
    figure *plot = parts->plot;
    const curve_set *set = parts->set;
    figure_take(plot, 4);
    for (size_t k = 0; k < set->count; k++) {
        figure_take(plot, needs_lane(set, &set->curves[k]) ? LANE_HEIGHT : 0);
    }
    box area = figure_take(plot, height);
    figure_take(plot, X_AXIS_HEIGHT);
    area.right -= RIGHT_ROOM;
    const box frame = axes_draw(plot, &parts->x, &parts->y, area);
    polyline polylines[MOST_PENS];
    for (size_t k = 0; k < set->count; k++) {
        polylines[k] = polyline_of(&set->curves[k], parts, frame);
        draw_bands(plot->svg, &polylines[k], parts->pens[k].line.colour);
    }
    widen_hidden(polylines, parts->pens, set->count);
    for (size_t k = 0; k < set->count; k++) {
        draw_line(plot->svg, &polylines[k], parts->pens[k].line);
    }
    double lane = frame.top - LANE_HEIGHT / 2.0 - 1;
    for (size_t k = 0; k < set->count; k++) {
        const curve *line = &set->curves[k];
        draw_marks(plot->svg, &polylines[k], &parts->pens[k], (double)k / (double)set->count);
        if (set->are_histories) {
            draw_changes(parts, &polylines[k], line->row);
            draw_ending(plot, &polylines[k], line->row);
        } else {
            const bool once = is_level(line);
            draw_failures(parts, polylines[k].vertices + (once ? LEVEL_POINTS / 2 : 0),
                          once ? 1 : polylines[k].count, &parts->pens[k], lane);
        }
        lane -= needs_lane(set, line) ? LANE_HEIGHT : 0;
        figure_legend(plot, curve_legend(set, line), parts->pens[k]);
    }
}
