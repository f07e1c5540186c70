/* How the residual and the error fell as the costs rose. */
#include "report/chart.h"
#include "report/plots.h"
#include "report/series.h"
#include "results/record.h"

typedef struct {
    const char *field, *name, *label;
} history_series;

static const history_series ITERATIONS = {"iteration", "iterations", "iterations"};
static const history_series ROUNDS = {"rounds", "rounds", "communication rounds"};
static const history_series BYTES = {"bytes", "bytes", "bytes sent"};
static const history_series RESIDUAL = {"residual", "Residual", "relative residual"};
static const history_series SQUARE_ERROR = {"mse", "Mean square error",
                                            "mean square error of the positions"};

static mark last_mark(const json_t *run, const pen *with) {
    return record_converged(run)        ? with->dot
           : record_is_lower_bound(run) ? MARK_MORE_RIGHT
                                        : MARK_FAILED;
}

static void plot_history(const plotted_problem *problem, history_series y, history_series x,
                         FILE *page) {
    chart lines = {.subject = problem->name,
                   .quantity = y.name,
                   .against = x.name,
                   .x_label = x.label,
                   .y_label = y.label,
                   .width = NARROW_FIGURE};
    for (size_t p = 0; p < problem->pens->count; p++) {
        const pen *with = &problem->pens->pens[p];
        const json_t *run = pen_run(with, problem->runs);
        const json_t *xs = json_object_get(json_object_get(run, "history"), x.field);
        const json_t *ys = json_object_get(json_object_get(run, "history"), y.field);
        size_t length = json_array_size(xs);
        while (length > 0 && !json_is_number(json_array_get(ys, length - 1))) {
            length--; /* a run that overflowed ends in nulls */
        }
        const size_t count = thinned_length(length);
        chart_point *points = chart_add(&lines, with, count);
        for (size_t k = 0; k < count; k++) {
            const size_t at = thinned_index(length, k);
            points[k] = (chart_point){series_at(xs, at), series_at(ys, at),
                                      k + 1 == count ? last_mark(run, with) : MARK_NONE};
        }
    }
    chart_write(&lines, page);
}

void plot_residuals(const plotted_problem *problem, FILE *page) {
    plot_history(problem, RESIDUAL, ITERATIONS, page);
    plot_history(problem, RESIDUAL, ROUNDS, page);
    plot_history(problem, RESIDUAL, BYTES, page);
}

void plot_position_errors(const plotted_problem *problem, FILE *page) {
    plot_history(problem, SQUARE_ERROR, ITERATIONS, page);
    plot_history(problem, SQUARE_ERROR, ROUNDS, page);
}
