#include "analysis/history.h"
#include "report/html.h"
#include "report/plots.h"
#include "system/memory.h"
#include "tables/comparison.h"

static const struct {
    const char *y, *x;
} shown[] = {
    {"residual", "iterations"},
    {"residual", "rounds"},
    {"residual", "bytes"},
    {"residual", "joules"},
    {"residual", "modelled_seconds"},
    {"error", "bytes"},
    {"disagreement", "bytes"},
    {"mse", "iterations"},
    {"mse", "rounds"},
};

void plot_histories(const dataset *data, const json_t *rows, FILE *page) {
    char *name = problem_name(rows);
    for (size_t k = 0; k < COUNT_OF(shown); k++) {
        curve_set set = curves_of_histories(data, rows, shown[k].x, shown[k].y, FAILED_LAST);
        set.changes_along = shown[k].x;
        if (set.count > 0) {
            html_chart(page, &set, shown[k].x, shown[k].y, name);
        }
        curves_free(&set);
    }
    bool old = false;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        old |= history_is_old(json_array_get(rows, k));
    }
    if (old) {
        html_element(page, "p class=\"note\"",
                     "Runs of an older dcgbench have no curves of error, energy or modelled time.");
    }
    free(name);
}
