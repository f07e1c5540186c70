#include "report/chart.h"

#include "report/axis.h"
#include "system/memory.h"

#include <math.h>

chart_point *chart_add(chart *lines, const pen *with, size_t count) {
    chart_point *points = NEW(chart_point, count);
    lines->curves[lines->count++] = (curve){with, points, count};
    return points;
}

static bool is_shown(chart_point value) {
    return axis_can_show(value.x) && (axis_can_show(value.y) || value.y == 0);
}

static point place(chart_point value, const axis *x, const axis *y) {
    return (point){axis_place(x, value.x), value.y == 0 ? y->from : axis_place(y, value.y)};
}

/* Returns whether any of it could be shown. */
static bool draw_curve(figure *plot, const curve *line, const axis *x, const axis *y) {
    const chart_point *points = line->points;
    svg_path path = path_begin(plot->svg, line->with->line);
    for (size_t k = 1; k < line->count; k++) {
        if (is_shown(points[k - 1]) && is_shown(points[k])) {
            path_add(&path, place(points[k - 1], x, y), place(points[k], x, y));
        }
    }
    path_end(&path);
    bool any = false;
    for (size_t k = 0; k < line->count; k++) {
        if (is_shown(points[k])) {
            const mark shape = points[k].y == 0 && points[k].shape ? MARK_ZERO : points[k].shape;
            figure_mark(plot, shape, place(points[k], x, y), line->with->line.colour);
            any = true;
        }
    }
    return any;
}

static void draw_chart(const chart *lines, axis *x, axis *y, FILE *page) {
    char *title = text_of("%s against %s", lines->quantity, lines->against);
    figure *plot = figure_begin(lines->width, title, lines->subject);
    box frame = figure_take(plot, 200 + round(lines->width / 5));
    frame = (box){frame.left + Y_AXIS_WIDTH, frame.top + 10, frame.right - 8,
                  frame.bottom - X_AXIS_HEIGHT};
    axis_draw_x(x, plot->svg, frame);
    axis_draw_y(y, plot->svg, frame);
    for (const curve *line = lines->curves; line < lines->curves + lines->count; line++) {
        if (draw_curve(plot, line, x, y)) {
            figure_legend(plot, line->with->variant, line->with->line,
                          lines->dotted ? line->with->dot : MARK_NONE);
        }
    }
    figure_end(plot, page);
    free(title);
}

void chart_write(chart *lines, FILE *page) {
    axis x = {.label = lines->x_label};
    axis y = {.label = lines->y_label};
    for (const curve *line = lines->curves; line < lines->curves + lines->count; line++) {
        for (size_t k = 0; k < line->count; k++) {
            if (is_shown(line->points[k])) {
                axis_include(&x, line->points[k].x);
                axis_include(&y, line->points[k].y);
            }
        }
    }
    if (y.has_values) {
        draw_chart(lines, &x, &y, page);
    }
    while (lines->count > 0) {
        free(lines->curves[--lines->count].points);
    }
}
