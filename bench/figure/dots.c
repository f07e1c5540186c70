/* A chart whose x is text: a row for each value, where there is room to read it. */
#include "figure/lettering.h"
#include "figure/plotter.h"

#include <math.h>

enum { FAILURE_ROOM = 14, LABEL_GAP = 8 };

static const double WIDEST_LABELS = 0.42; /* of the figure */

/* A label that is too long takes a second line before it is shortened. */
static void write_label(FILE *svg, box row, double room, const char *text) {
    const double middle = (row.top + row.bottom) / 2;
    const size_t length = text_first_line(text, FONT_SIZE, room);
    if (!text[length] || row.bottom - row.top < 2 * FONT_SIZE + 2) {
        svg_text(svg, (point){row.left + 2, middle}, ALIGN_LEFT, room, text);
        return;
    }
    const char *first = arena_text("%.*s", (int)length, text);
    svg_text(svg, (point){row.left + 2, middle - 6}, ALIGN_LEFT, room, first);
    svg_text(svg, (point){row.left + 2, middle + 6}, ALIGN_LEFT, room, text + length);
}

static void draw_dot(chart_parts *parts, const curve_point *value, const pen *with, double y) {
    const axis *scale = &parts->y;
    const bool outside = is_off_scale(value);
    if (!outside && !axis_can_show(value->y)) {
        return;
    }
    const point at = {outside ? scale->to + FAILURE_ROOM / 2.0 + 1 : axis_place(scale, value->y),
                      y};
    if (!outside && value->low < value->high) {
        svg_line(parts->plot->svg, (point){axis_place(scale, value->low), y},
                 (point){axis_place(scale, value->high), y},
                 (stroke){.colour = with->line.colour, .width = with->line.width});
    }
    mark_failures(parts, value, at);
    svg_mark(parts->plot->svg, with->dot, at, with->line.colour, 1);
}

void draw_dots(chart_parts *parts, size_t rows, double height) {
    figure *plot = parts->plot;
    const curve_set *set = parts->set;
    double widest = text_width(parts->x.label, FONT_SIZE);
    for (size_t k = 0; k < rows; k++) {
        widest = fmax(widest, text_width(nth_text(set->categories, k), FONT_SIZE));
    }
    const double labels = fmin(WIDEST_LABELS * plot->width, widest + 1);
    figure_take(plot, 4);
    box frame = figure_take(plot, height);
    figure_take(plot, X_AXIS_HEIGHT);
    frame.right -= FAILURE_ROOM;
    const double pitch = height / (double)rows;
    for (size_t k = 0; k < rows; k++) {
        const double top = frame.top + (double)k * pitch;
        const box row = {frame.left, top, frame.right, top + pitch};
        svg_box(plot->svg, row, k % 2 ? "#fff" : "#f3f3f3");
        write_label(plot->svg, row, labels, nth_text(set->categories, k));
    }
    svg_text(plot->svg, (point){frame.left + 2, frame.bottom + 23}, ALIGN_LEFT, labels,
             parts->x.label);
    frame.left += labels + LABEL_GAP;
    axes_draw(plot, &parts->y, NULL, frame);
    for (size_t c = 0; c < set->count; c++) {
        /* Each series has its own height within a row, so that equal values hide nothing. */
        const double offset = 4 + (pitch - 8) * ((double)c + 0.5) / (double)set->count;
        const curve *line = &set->curves[c];
        for (size_t k = 0; k < line->count && line->points[k].x < (double)rows; k++) {
            draw_dot(parts, &line->points[k], &parts->pens[c],
                     frame.top + line->points[k].x * pitch + offset);
        }
        parts->pens[c].line.width = 0;
        figure_legend(plot, line->label, parts->pens[c]);
    }
}
