/* Where each run's cost went: a row for each phase, and a column of bars for each measure. */
#include "console/format.h"
#include "report/html.h"
#include "report/plots.h"
#include "results/record.h"

#include <math.h>

enum {
    VARIANT_WIDTH = 190,
    PHASE_WIDTH = 150,
    MEASURE_WIDTH = 224,
    VALUE_WIDTH = 84,
    ROW_HEIGHT = 15,
    MOST_PHASES = 16,
};

static const struct {
    const char *field, *heading;
    short_text (*text)(double);
} measures[] = {
    {"rounds", "rounds", count_text},
    {"bytes", "bytes", bytes_text},
    {"seconds", "time", seconds_text},
};

static double column_left(int measure) {
    return FIGURE_MARGIN + VARIANT_WIDTH + PHASE_WIDTH + measure * MEASURE_WIDTH;
}

static json_t *phases_of(const json_t *run) {
    return json_object_get(run, "phases");
}

/* NaN unless it could be a cost. */
static double cost_of(const json_t *phase, int measure) {
    const double cost = number_at(phase, measures[measure].field);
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
                     measures[m].text(cost_of(phase, m)).s);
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
        for (int m = columns; m < (int)COUNT_OF(measures); m++) {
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
        svg_text(plot->svg, (point){x, y}, ALIGN_RIGHT, VALUE_WIDTH, measures[m].heading);
        svg_text(plot->svg, (point){x + 6, y}, ALIGN_LEFT, MEASURE_WIDTH, "(share of the run)");
    }
    for (size_t p = 0; p < problem->count; p++) {
        if (json_object_size(phases_of(problem->runs[p])) > 0) {
            draw_run(plot, problem->runs[p], &problem->pens[p], columns);
        }
    }
    html_figure(page, figure_end(plot));
}
