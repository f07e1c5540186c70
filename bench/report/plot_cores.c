/* Where a profiled run's time went: a stacked bar for each core. */
#include "report/html.h"
#include "report/plots.h"
#include "results/cores.h"
#include "results/record.h"

#include <math.h>

enum { WIDTH = 490, NAME_WIDTH = 96, ROW_HEIGHT = 16, TALLEST_RUN = 320 };

/* Work is strong, and time that is lost is grey. */
static const char *const colours[CORE_TIMES] = {"#0072b2", "#56b4e9", "#e69f00",
                                                "#009e73", "#777777", "#dddddd"};

static void draw_core(figure *plot, const json_t *core, double total, double height) {
    const box row = figure_take(plot, height);
    const double middle = (row.top + row.bottom) / 2;
    if (height >= FONT_SIZE) {
        svg_text(plot->svg, (point){row.left, middle}, ALIGN_LEFT, NAME_WIDTH - 4,
                 core_name(core).s);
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
        plot = plot ? plot : figure_begin(WIDTH, "Time on each core", problem->name);
        const box heading = figure_take(plot, 22);
        svg_text(plot->svg, (point){heading.left, heading.bottom - 8}, ALIGN_LEFT,
                 WIDTH - NAME_WIDTH, record_variant(problem->runs[p]));
        svg_text(plot->svg, (point){heading.right, heading.bottom - 8}, ALIGN_RIGHT, NAME_WIDTH,
                 seconds_text(total).s);
        for (size_t k = 0; k < json_array_size(cores); k++) {
            draw_core(plot, json_array_get(cores, k), total,
                      fmin(ROW_HEIGHT, TALLEST_RUN / (double)json_array_size(cores)));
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
