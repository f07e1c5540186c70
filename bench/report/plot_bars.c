/* Where each run's cost went, as bars. */
#include "report/html.h"
#include "report/plots.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/text.h"
#include "tables/comparison.h"

#include <math.h>

/* ---- By phase: a row for each phase, and a column for each measure ---- */

enum {
    VARIANT_WIDTH = 190,
    PHASE_WIDTH = 150,
    MEASURE_WIDTH = 224,
    VALUE_WIDTH = 84,
    ROW_HEIGHT = 15,
    MOST_PHASES = 16,
};

static const char *const measures[] = {"rounds", "bytes", "seconds", NULL};

static double column_left(int measure) {
    return FIGURE_MARGIN + VARIANT_WIDTH + PHASE_WIDTH + measure * MEASURE_WIDTH;
}

static json_t *phases_of(const json_t *run) {
    return json_object_get(run, "phases");
}

/* NaN unless it could be a cost. */
static double cost_of(const json_t *phase, int measure) {
    const double cost = number_at(phase, measures[measure]);
    return cost >= 0 && cost < 1e30 ? cost : (double)NAN;
}

static double total_of(json_t *phases, int measure) {
    double total = 0;
    const char *name = NULL;
    const json_t *phase = NULL;
    json_object_foreach(phases, name, phase) {
        total += fmax(0, cost_of(phase, measure));
    }
    return total;
}

static void draw_bar(FILE *svg, point at, double share, const char *colour) {
    const double length = MEASURE_WIDTH - VALUE_WIDTH - 8;
    svg_box(svg, (box){at.x, at.y - 5, at.x + length, at.y + 5}, "#f0f0f0");
    if (share > 0) {
        svg_box(svg, (box){at.x, at.y - 5, at.x + share * length, at.y + 5}, colour);
    }
}

static void draw_run(figure *plot, const json_t *run, const pen *with, int columns) {
    const box gap = figure_take(plot, 8);
    svg_line(plot->svg, (point){gap.left, gap.top + 4}, (point){gap.right, gap.top + 4},
             (stroke){.colour = RULE, .width = 1});
    svg_text(plot->svg, (point){gap.left, gap.bottom + ROW_HEIGHT / 2.0}, ALIGN_LEFT,
             VARIANT_WIDTH - 8, record_variant(run));
    int rows = 0;
    const char *name = NULL;
    const json_t *phase = NULL;
    json_object_foreach(phases_of(run), name, phase) {
        const double y = figure_take(plot, ROW_HEIGHT).top + ROW_HEIGHT / 2.0;
        svg_text(plot->svg, (point){gap.left + VARIANT_WIDTH, y}, ALIGN_LEFT, PHASE_WIDTH, name);
        for (int m = 0; m < columns; m++) {
            const point bar = {column_left(m) + VALUE_WIDTH + 6, y};
            svg_text(plot->svg, (point){bar.x - 6, y}, ALIGN_RIGHT, VALUE_WIDTH,
                     field_named(measures[m]).text(cost_of(phase, m)).s);
            draw_bar(plot->svg, bar, cost_of(phase, m) / total_of(phases_of(run), m),
                     with->line.colour);
        }
        if (++rows == MOST_PHASES) {
            break;
        }
    }
}

/* Up to the last measure that some run has: only a profile records time. */
static int count_columns(const plotted_problem *problem) {
    int columns = 0;
    for (size_t k = 0; k < problem->count; k++) {
        for (int m = columns; measures[m]; m++) {
            columns = total_of(phases_of(problem->runs[k]), m) > 0 ? m + 1 : columns;
        }
    }
    return columns;
}

void plot_phases(const plotted_problem *problem, FILE *page) {
    const int columns = count_columns(problem);
    if (columns == 0) {
        return;
    }
    figure *plot =
        figure_begin(column_left(columns) + FIGURE_MARGIN, "Cost by phase", problem->name);
    const double y = figure_take(plot, 22).bottom - 6;
    svg_text(plot->svg, (point){FIGURE_MARGIN, y}, ALIGN_LEFT, VARIANT_WIDTH, "solver");
    svg_text(plot->svg, (point){FIGURE_MARGIN + VARIANT_WIDTH, y}, ALIGN_LEFT, PHASE_WIDTH,
             "phase");
    for (int m = 0; m < columns; m++) {
        const double x = column_left(m) + VALUE_WIDTH;
        const char *heading = text_lower(arena_text("%s", field_named(measures[m]).title));
        svg_text(plot->svg, (point){x, y}, ALIGN_RIGHT, VALUE_WIDTH, heading);
        svg_text(plot->svg, (point){x + 6, y}, ALIGN_LEFT, MEASURE_WIDTH, "(share of the run)");
    }
    for (size_t p = 0; p < problem->count; p++) {
        if (json_object_size(phases_of(problem->runs[p])) > 0) {
            draw_run(plot, problem->runs[p], &problem->pens[p], columns);
        }
    }
    html_figure(page, figure_end(plot));
}

/* ---- By core: a stacked bar for each core of a profiled run ---- */

enum { CORES_WIDTH = 490, NAME_WIDTH = 96, CORE_HEIGHT = 16, TALLEST_RUN = 320 };

/* Work is strong, and time that is lost is grey. */
static const char *const colours[CORE_TIMES] = {"#0072b2", "#56b4e9", "#e69f00",
                                                "#009e73", "#777777", "#dddddd"};

static void draw_core(figure *plot, const json_t *core, double total, double height) {
    const box row = figure_take(plot, height);
    const double middle = (row.top + row.bottom) / 2;
    if (height >= FONT_SIZE) {
        svg_text(plot->svg, (point){row.left, middle}, ALIGN_LEFT, NAME_WIDTH - 4, core_name(core));
    }
    double left = row.left + NAME_WIDTH;
    for (int what = 0; what < CORE_TIMES; what++) {
        const double share = fmax(0, number_at(core, core_times[what]) / total);
        const double right = fmin(row.right, left + share * (row.right - row.left - NAME_WIDTH));
        if (right > left) {
            svg_box(plot->svg, (box){left, middle - 0.4 * height, right, middle + 0.4 * height},
                    colours[what]);
        }
        left = right;
    }
}

void plot_cores(const plotted_problem *problem, FILE *page) {
    figure *plot = NULL;
    for (size_t p = 0; p < problem->count; p++) {
        const json_t *profile = json_object_get(problem->runs[p], "profile");
        const json_t *cores = json_object_get(profile, "cores");
        const double total = number_at(profile, "total");
        if (json_array_size(cores) == 0 || !(total > 0)) {
            continue;
        }
        plot = plot ? plot : figure_begin(CORES_WIDTH, "Time on each core", problem->name);
        const box heading = figure_take(plot, 22);
        svg_text(plot->svg, (point){heading.left, heading.bottom - 8}, ALIGN_LEFT,
                 CORES_WIDTH - NAME_WIDTH, record_variant(problem->runs[p]));
        svg_text(plot->svg, (point){heading.right, heading.bottom - 8}, ALIGN_RIGHT, NAME_WIDTH,
                 seconds_text(total).s);
        for (size_t k = 0; k < json_array_size(cores); k++) {
            draw_core(plot, json_array_get(cores, k), total,
                      fmin(CORE_HEIGHT, TALLEST_RUN / (double)json_array_size(cores)));
        }
    }
    if (plot) {
        figure_take(plot, 6);
        for (int what = 0; what < CORE_TIMES; what++) {
            figure_legend(plot, core_times[what],
                          (pen){{.colour = colours[what]}, MARK_SQUARE, 1.6});
        }
        html_figure(page, figure_end(plot));
    }
}
