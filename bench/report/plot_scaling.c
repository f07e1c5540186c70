#include "report/axis.h"
#include "report/chart.h"
#include "report/html.h"
#include "report/lettering.h"
#include "report/scaling.h"
#include "report/series.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>

enum { MOST_ROWS = 40, WIDEST_LABEL = 250 };

typedef struct {
    const char *field; /* NULL for the median time */
    const char *name, *label;
} measure;

static const measure measures[] = {
    {"rounds", "Rounds", "communication rounds"},
    {"bytes", "Bytes", "bytes sent"},
    {"iterations", "Iterations", "iterations"},
    {NULL, "Time", "seconds"},
};

/* NaN for a run that failed: what it spent is not the cost of an answer. */
static double cost_of(const json_t *run, const measure *what) {
    if (!record_converged(run) && !record_is_lower_bound(run)) {
        return NAN;
    }
    return what->field ? number_at(run, what->field) : record_seconds(run);
}

static void plot_curves(const trend *sweep, const pen_set *set, const measure *what, FILE *page) {
    chart lines = {.subject = sweep->subject,
                   .quantity = what->name,
                   .against = sweep->against,
                   .x_label = sweep->against,
                   .y_label = what->label,
                   .width = WIDE_FIGURE,
                   .dotted = true};
    const size_t count = thinned_length(sweep->count);
    for (const pen *with = set->pens; with < set->pens + set->count; with++) {
        chart_point *points = chart_add(&lines, with, count);
        for (size_t k = 0; k < count; k++) {
            const trend_step *step = &sweep->steps[thinned_index(sweep->count, k)];
            const json_t *run = pen_run(with, step->runs);
            points[k] = (chart_point){step->x, cost_of(run, what),
                                      record_is_lower_bound(run) ? MARK_MORE_ABOVE : with->dot};
        }
    }
    chart_write(&lines, page);
}

/* Each variant has its own height within a row, so that equal costs do not hide each other. */
static void draw_dots(figure *plot, const trend *sweep, const pen_set *set, const measure *what,
                      const axis *x, box frame) {
    const double row = (frame.bottom - frame.top) / (double)sweep->count;
    for (size_t p = 0; p < set->count; p++) {
        const pen *with = &set->pens[p];
        const double offset = 3 + (row - 6) * ((double)p + 0.5) / (double)set->count;
        bool drawn = false;
        for (size_t k = 0; k < sweep->count; k++) {
            const json_t *run = pen_run(with, sweep->steps[k].runs);
            if (axis_can_show(cost_of(run, what))) {
                const point at = {axis_place(x, cost_of(run, what)),
                                  frame.top + (double)k * row + offset};
                figure_mark(plot, record_is_lower_bound(run) ? MARK_MORE_RIGHT : with->dot, at,
                            with->line.colour);
                drawn = true;
            }
        }
        if (drawn) {
            figure_legend(plot, with->variant, (stroke){.colour = with->line.colour}, with->dot);
        }
    }
}

static void plot_dots(const trend *sweep, const pen_set *set, const measure *what, FILE *page) {
    axis x = {.label = what->label};
    double labels = 0;
    for (const trend_step *step = sweep->steps; step < sweep->steps + sweep->count; step++) {
        labels = fmax(labels, fmin(WIDEST_LABEL, text_width(step->label, FONT_SIZE)));
        for (size_t p = 0; p < set->count; p++) {
            axis_include(&x, cost_of(pen_run(&set->pens[p], step->runs), what));
        }
    }
    if (!x.has_values) {
        return;
    }
    char *title = text_of("%s by problem", what->name);
    figure *plot = figure_begin(WIDE_FIGURE, title, sweep->subject);
    const double row = fmax(20, 6 + 3.5 * (double)set->count);
    figure_take(plot, 8);
    box frame = figure_take(plot, row * (double)sweep->count);
    figure_take(plot, X_AXIS_HEIGHT);
    for (size_t k = 0; k < sweep->count; k++) {
        const double top = frame.top + (double)k * row;
        if (k % 2 == 0) {
            svg_box(plot->svg, (box){frame.left, top, frame.right - 8, top + row}, "#f5f5f5");
        }
        svg_text(plot->svg, (point){frame.left + 4, top + row / 2}, ALIGN_LEFT, WIDEST_LABEL,
                 sweep->steps[k].label);
    }
    frame.left += labels + 14;
    frame.right -= 8;
    axis_draw_x(&x, plot->svg, frame);
    draw_dots(plot, sweep, set, what, &x, frame);
    figure_end(plot, page);
    free(title);
}

void plot_scaling(const trend *sweep, const pen_set *set, FILE *page) {
    trend shown = *sweep;
    if (!sweep->against && sweep->count > MOST_ROWS) {
        shown.count = MOST_ROWS;
        html_element(page, "p class=\"note\"", "These plots show the first %d of %zu problems.",
                     MOST_ROWS, sweep->count);
    }
    for (size_t m = 0; m < COUNT_OF(measures); m++) {
        (sweep->against ? plot_curves : plot_dots)(&shown, set, &measures[m], page);
    }
}
