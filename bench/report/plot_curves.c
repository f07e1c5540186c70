/* Which curves the page draws: costs against what a section sweeps, and histories. */
#include "analysis/best.h"
#include "analysis/groups.h"
#include "analysis/history.h"
#include "analysis/labels.h"
#include "figure/chart.h"
#include "report/html.h"
#include "report/plots.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/text.h"
#include "tables/comparison.h"

#include <math.h>
#include <string.h>

enum { MOST_SERIES_IN_PANEL = 10, FEWEST_FOR_OWN_PANEL = 4, MOST_PANELS = 8 };

static const double WIDE_FIGURE = 13 * PIXELS_PER_CM; /* two fill a row of the page */

static void write_chart(const curve_set *set, const char *subject, FILE *page) {
    const field_row x = field_named(set->x);
    const field_row y = field_named(set->y);
    /* An option has no title, and keeps the capitals of its name. */
    const char *noun = x.title == set->x ? set->x : text_lower(arena_text("%s", x.title));
    const chart_style style = {
        .title = arena_text("%s %s %s", y.title, set->categories ? "by" : "against", noun),
        .subject = *subject ? subject : NULL,
        .x_label = x.axis_label,
        .y_label = y.axis_label,
        .width = set->categories ? WIDE_FIGURE : COLUMN_WIDTH,
        .marks_changes = true};
    html_figure(page, chart_draw(set, &style));
}

/* ---- What a section's costs are worth plotting against ---- */

/* Whether it makes any curve. The degrees of two different families do not. */
static bool is_swept_number(const dataset *data, const json_t *rows, const char *column) {
    const curve_set set = curves_along(data, rows, column, FAILED_LAST);
    bool swept = false;
    for (size_t k = 0; !set.categories && k < set.count; k++) {
        swept |= set.curves[k].count > 1;
    }
    return swept;
}

static bool some_family_grows(const json_t *rows) {
    const json_t *families = rows_by_keys(rows, arena_json(json_pack("{sb}", "generator", true)));
    bool grows = false;
    for (size_t k = 0; k < json_array_size(families); k++) {
        grows |= cells_vary(json_array_get(families, k), "agents");
    }
    return grows;
}

static void add_swept(json_t *axes, const dataset *data, const json_t *rows, json_t *keys) {
    FOR_EACH_KEY(key, keys) {
        if (is_swept_number(data, rows, key)) {
            json_array_append_new(axes, json_string(key));
        }
    }
}

static void add_graph_axes(json_t *axes, const dataset *data, const json_t *rows) {
    if (some_family_grows(rows)) {
        json_array_append_new(axes, json_string("agents"));
    }
    add_swept(axes, data, rows,
              keys_without(graph_parts_that_vary(data, rows), "size size_2 size_3"));
    if (json_array_size(axes) == 0) {
        const bool by_hops = !cells_vary(rows, "agents") && is_swept_number(data, rows, "hops");
        json_array_append_new(axes, json_string(by_hops ? "hops" : "graph"));
    }
}

/* With no number to go by: the first setting that changes the problem, or failing that the
 * variants, if each has several seeds or files to show. */
static void add_text_axis(json_t *axes, const dataset *data, const json_t *rows) {
    json_t *settings = keys_that_vary(data, json_array_get(rows_by(rows, "variant"), 0));
    const char *key = first_key(settings);
    if (key || cells_vary(rows, "seed") || cells_vary(rows, "file")) {
        json_array_append_new(axes, json_string(key ? key : "variant"));
    }
}

/* ---- Panels, each with a chart for every measure ---- */

static size_t most_in_a_panel(const json_t *series, const json_t *keys) {
    const json_t *panels = rows_by_keys(series, keys);
    size_t most = 0;
    for (size_t k = 0; k < json_array_size(panels); k++) {
        const size_t count = json_array_size(json_array_get(panels, k));
        most = count > most ? count : most;
    }
    return most;
}

/* Solvers and files are what is compared, so they stay together, as do runs that lack the key. */
static bool can_make_panels(const json_t *series, const char *key) {
    bool can = !is_among(key, "solver file");
    for (size_t k = 0; k < json_array_size(series); k++) {
        can &= row_asked(json_array_get(series, k), key) != NULL;
    }
    return can;
}

/* As few of the keys that make the series as leave each panel readable. */
static json_t *panel_keys(const dataset *data, const json_t *rows, const char *x) {
    const curve_set set = curves_along(data, rows, x, FAILED_LAST);
    json_t *series = arena_json(json_array());
    for (size_t k = 0; k < set.count; k++) {
        json_array_append(series, (json_t *)set.curves[k].row);
    }
    json_t *chosen = arena_json(json_object());
    FOR_EACH_KEY(key, set.keys) {
        if (strcmp(key, x) != 0 && can_make_panels(series, key) &&
            most_in_a_panel(series, chosen) > MOST_SERIES_IN_PANEL) {
            json_object_set(chosen, key, json_true());
        }
    }
    if (most_in_a_panel(series, chosen) > MOST_SERIES_IN_PANEL) {
        /* What is left is a solver's own sweep, as of omega, which is then a panel by itself. */
        json_object_set(chosen, "solver", json_true());
        if (most_in_a_panel(series, chosen) < FEWEST_FOR_OWN_PANEL) {
            json_object_del(chosen, "solver");
        }
    }
    return chosen;
}

/* Gives the columns that are drawn for a panel's rows. */
typedef const json_t *(*measure_choice)(const dataset *data, const json_t *rows);

/* Four are always shown. Any other cost or accuracy is plotted where it varies. */
static const json_t *every_measure(const dataset *data, const json_t *rows) {
    json_t *measures = arena_json(json_pack("[ssss]", "rounds", "bytes", "iterations", "seconds"));
    const char *always = arena_hold(joined(measures, " "));
    FOR_EACH_KEY(y, data->columns) {
        const field_row known = field_named(y);
        if (dataset_kind(data, y) == COLUMN_MEASURE && known.role != FIELD_SIZE &&
            !(known.uses & NOT_SWEPT) && !is_among(y, always) && cells_vary(rows, y)) {
            json_array_append_new(measures, json_string(y));
        }
    }
    return measures;
}

/* Those that choose a best setting. */
static const json_t *deciding_measures(const dataset *data, const json_t *rows) {
    (void)data;
    const bool some_failed = records_converged(rows) < json_array_size(rows);
    return arena_json(json_pack("[ss*]", "rounds", some_failed ? "residual" : NULL));
}

static void plot_panel(const dataset *data, const json_t *rows, const char *x, const char *setting,
                       const json_t *measures, FILE *page) {
    const char *subject = arena_join(text_at(json_array_get(rows, 0), "section"), "/", setting);
    curve_set set = curves_along(data, rows, x, FAILED_LAST);
    fputs("<div class=\"plots\">\n", page);
    for (size_t k = 0; k < json_array_size(measures); k++) {
        if (curves_measure(&set, nth_text(measures, k))) {
            write_chart(&set, subject, page);
        }
    }
    fputs("</div>\n", page);
}

static void plot_against(const dataset *data, const json_t *rows, const char *x,
                         measure_choice measures_of, FILE *page) {
    ARENA_SCOPE(plotting);
    json_t *keys = panel_keys(data, rows, x);
    const json_t *panels = rows_by_keys(rows, keys);
    const char **settings = labels_of(panels, keys, false);
    html_element(page, "h3", "Costs by %s", x);
    for (size_t k = 0; k < json_array_size(panels) && k < MOST_PANELS; k++) {
        const json_t *panel = json_array_get(panels, k);
        plot_panel(data, panel, x, settings[k], measures_of(data, panel), page);
    }
    if (json_array_size(panels) > MOST_PANELS) {
        html_element(page, "p class=\"note\"",
                     "These are the first %d of %zu panels. dcgbench plot --where draws any other.",
                     MOST_PANELS, json_array_size(panels));
    }
}

void plot_sweeps(const dataset *data, const json_t *rows, FILE *page) {
    json_t *axes = arena_json(json_array());
    json_t *keys = keys_that_vary(data, rows);
    if (json_object_get(keys, "graph")) {
        add_graph_axes(axes, data, rows);
    }
    add_swept(axes, data, rows, keys);
    if (json_array_size(axes) == 0) {
        add_text_axis(axes, data, rows);
    }
    for (size_t k = 0; k < json_array_size(axes); k++) {
        plot_against(data, rows, nth_text(axes, k), every_measure, page);
    }
}

void plot_tuning(const dataset *data, const json_t *rows, FILE *page) {
    const json_t *solvers = rows_by(rows, "solver");
    json_t *by_key = arena_json(json_object()); /* the rows of the solvers that sweep it */
    for (size_t k = 0; k < json_array_size(solvers); k++) {
        json_t *keys = settings_that_vary(data, json_array_get(solvers, k));
        FOR_EACH_KEY(key, keys) {
            if (!json_object_get(by_key, key)) {
                json_object_set_new(by_key, key, json_array());
            }
            json_array_extend(json_object_get(by_key, key), json_array_get(solvers, k));
        }
    }
    FOR_EACH_KEY(key, by_key) {
        const json_t *best = rows_best(data, json_object_get(by_key, key),
                                       (contest){FEWEST_ROUNDS.measure, .axis = key});
        plot_against(data, best, key, deciding_measures, page);
    }
}

/* ---- Histories ---- */

/* Returns whether some run has the final values of both, but no curve. */
static bool plot_history(const dataset *data, const json_t *rows, const char *x, const char *y,
                         FILE *page) {
    const curve_set set = curves_of_histories(data, rows, x, y, FAILED_LAST);
    if (set.count > 0) {
        write_chart(&set, problem_name(rows), page);
    }
    bool lacking = false;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        const json_t *run = json_array_get(rows, k);
        lacking |=
            !isnan(number_at(run, x) + number_at(run, y)) && history_of(run, x, y).length == 0;
    }
    return lacking;
}

void plot_histories(const dataset *data, const json_t *rows, FILE *page) {
    bool lacking = false;
    for (const field_row *y = known_fields; y->name; y++) {
        for (const field_row *x = known_fields; y->curves && x->name; x++) {
            lacking |=
                is_among(x->name, y->curves) && plot_history(data, rows, x->name, y->name, page);
        }
    }
    if (lacking) {
        html_element(page, "p class=\"note\"",
                     "Some curves are missing, because the results file does not record them.");
    }
}
