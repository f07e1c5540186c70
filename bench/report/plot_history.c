#include "analysis/history.h"
#include "report/html.h"
#include "report/plots.h"
#include "results/fields.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/text.h"
#include "tables/comparison.h"

#include <math.h>

/* Returns whether some run has the final values of both, but no curve. */
static bool plot_curves(const dataset *data, const json_t *rows, const char *x, const char *y,
                        FILE *page) {
    curve_set set = curves_of_histories(data, rows, x, y, FAILED_LAST);
    set.changes_along = x;
    if (set.count > 0) {
        char *name = problem_name(rows);
        html_chart(page, &set, x, y, name);
        free(name);
    }
    curves_free(&set);
    bool lacking = false;
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(rows, k, run) {
        lacking |=
            !isnan(number_at(run, x) + number_at(run, y)) && history_of(run, x, y).length == 0;
    }
    return lacking;
}

void plot_histories(const dataset *data, const json_t *rows, FILE *page) {
    bool lacking = false;
    const field_row *y = NULL;
    const field_row *x = NULL;
    for (size_t k = 0; (y = field_at(k)); k++) {
        for (size_t j = 0; y->curves && (x = field_at(j)); j++) {
            lacking |=
                is_among(x->name, y->curves) && plot_curves(data, rows, x->name, y->name, page);
        }
    }
    if (lacking) {
        html_element(page, "p class=\"note\"",
                     "Some curves are missing, because the results file does not record them.");
    }
}
