#include "analysis/best.h"
#include "analysis/groups.h"
#include "analysis/labels.h"
#include "report/axes.h"
#include "report/html.h"
#include "report/overview.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/memory.h"

#include <string.h>

enum { MOST_SERIES_IN_PANEL = 10, FEWEST_FOR_OWN_PANEL = 4, MOST_PANELS = 8 };

static const char *const always_shown[] = {"rounds", "bytes", "iterations", "seconds"};

/* Any other cost or accuracy is plotted where it varies. */
static bool is_extra(const dataset *data, const char *column) {
    const field_row known = field_named(column);
    bool extra = dataset_kind(data, column) == COLUMN_MEASURE && known.role != FIELD_SIZE &&
                 !(known.uses & NOT_SWEPT);
    for (size_t k = 0; k < COUNT_OF(always_shown); k++) {
        extra &= strcmp(column, always_shown[k]) != 0;
    }
    return extra;
}

static void plot_measure(curve_set *set, const char *x, const char *y, const char *subject,
                         FILE *page) {
    if (curves_measure(set, y)) {
        html_chart(page, set, x, y, subject);
    }
}

typedef void (*panel_plotter)(const dataset *data, const json_t *rows, curve_set *set,
                              const char *x, const char *subject, FILE *page);

static void plot_every_measure(const dataset *data, const json_t *rows, curve_set *set,
                               const char *x, const char *subject, FILE *page) {
    for (size_t k = 0; k < COUNT_OF(always_shown); k++) {
        plot_measure(set, x, always_shown[k], subject, page);
    }
    const char *y = NULL;
    const json_t *kind = NULL;
    json_object_foreach(data->columns, y, kind) {
        if (is_extra(data, y) && cells_vary(rows, y)) {
            plot_measure(set, x, y, subject, page);
        }
    }
}

/* The two measures that choose a best setting. */
static void plot_rounds_and_residual(const dataset *data, const json_t *rows, curve_set *set,
                                     const char *x, const char *subject, FILE *page) {
    (void)data;
    plot_measure(set, x, "rounds", subject, page);
    if (records_converged(rows) < json_array_size(rows)) {
        plot_measure(set, x, "residual", subject, page);
    }
}

static void plot_panel(const dataset *data, const json_t *rows, const char *x, const char *setting,
                       panel_plotter plot, FILE *page) {
    const char *section = text_at(json_array_get(rows, 0), "section");
    char *subject = text_of("%s%s%s", section, *section && *setting ? "/" : "", setting);
    curve_set set = curves_along(data, rows, x, FAILED_LAST);
    fputs("<div class=\"plots\">\n", page);
    plot(data, rows, &set, x, subject, page);
    fputs("</div>\n", page);
    curves_free(&set);
    free(subject);
}

static size_t most_in_a_panel(const json_t *series, const json_t *keys) {
    json_t *panels = rows_by_keys(series, keys);
    size_t most = 0;
    for (size_t k = 0; k < json_array_size(panels); k++) {
        const size_t count = json_array_size(json_array_get(panels, k));
        most = count > most ? count : most;
    }
    json_decref(panels);
    return most;
}

/* Solvers and files are what is compared, so they stay together, as do runs that lack the key. */
static bool can_make_panels(const json_t *series, const char *key) {
    bool can = strcmp(key, "solver") != 0 && strcmp(key, "file") != 0;
    for (size_t k = 0; k < json_array_size(series); k++) {
        can &= row_asked(json_array_get(series, k), key) != NULL;
    }
    return can;
}

/* As few of the keys that make the series as leave each panel readable. */
static json_t *panel_keys(const dataset *data, const json_t *rows, const char *x) {
    curve_set set = curves_along(data, rows, x, FAILED_LAST);
    json_t *series = json_array();
    for (size_t k = 0; k < set.count; k++) {
        json_array_append(series, (json_t *)set.curves[k].row);
    }
    json_t *chosen = json_object();
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach(set.keys, key, member) {
        if (strcmp(key, x) != 0 && can_make_panels(series, key) &&
            most_in_a_panel(series, chosen) > MOST_SERIES_IN_PANEL) {
            json_object_set(chosen, key, member);
        }
    }
    if (most_in_a_panel(series, chosen) > MOST_SERIES_IN_PANEL) {
        /* What is left is a solver's own sweep, as of omega, which is then a panel by itself. */
        json_object_set(chosen, "solver", json_true());
        if (most_in_a_panel(series, chosen) < FEWEST_FOR_OWN_PANEL) {
            json_object_del(chosen, "solver");
        }
    }
    json_decref(series);
    curves_free(&set);
    return chosen;
}

static void plot_against(const dataset *data, const json_t *rows, const char *x, panel_plotter plot,
                         FILE *page) {
    json_t *keys = panel_keys(data, rows, x);
    json_t *panels = rows_by_keys(rows, keys);
    json_t *firsts = first_rows(panels);
    json_t *settings = labels_of(firsts, keys);
    html_element(page, "h3", "Costs by %s", x);
    for (size_t k = 0; k < json_array_size(panels) && k < MOST_PANELS; k++) {
        plot_panel(data, json_array_get(panels, k), x,
                   json_string_value(json_array_get(settings, k)), plot, page);
    }
    if (json_array_size(panels) > MOST_PANELS) {
        html_element(page, "p class=\"note\"",
                     "These are the first %d of %zu panels. dcgbench plot --where draws any other.",
                     MOST_PANELS, json_array_size(panels));
    }
    json_decref(settings);
    json_decref(firsts);
    json_decref(panels);
    json_decref(keys);
}

void plot_sweeps(const dataset *data, const json_t *rows, FILE *page) {
    json_t *axes = axes_of_section(data, rows);
    for (size_t k = 0; k < json_array_size(axes); k++) {
        plot_against(data, rows, json_string_value(json_array_get(axes, k)), plot_every_measure,
                     page);
    }
    json_decref(axes);
}

void plot_tuning(const dataset *data, const json_t *rows, FILE *page) {
    json_t *solvers = records_by(rows, "solver");
    json_t *by_key = json_object(); /* the rows of the solvers that sweep it */
    const char *key = NULL;
    json_t *member = NULL;
    for (size_t k = 0; k < json_array_size(solvers); k++) {
        json_t *keys = settings_that_vary(data, json_array_get(solvers, k));
        json_object_foreach(keys, key, member) {
            if (!json_object_get(by_key, key)) {
                json_object_set_new(by_key, key, json_array());
            }
            json_array_extend(json_object_get(by_key, key), json_array_get(solvers, k));
        }
        json_decref(keys);
    }
    json_object_foreach(by_key, key, member) {
        json_t *best = rows_best(data, member, (contest){FEWEST_ROUNDS.measure, .axis = key});
        plot_against(data, best, key, plot_rounds_and_residual, page);
        json_decref(best);
    }
    json_decref(by_key);
    json_decref(solvers);
}
