#include "commands/plot_series.h"

#include "analysis/best.h"
#include "analysis/groups.h"
#include "analysis/history.h"
#include "analysis/labels.h"
#include "analysis/timeline.h"
#include "commands/plot_where.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/text.h"

#include <string.h>

enum { MOST_WINNERS_NOTED = 24 };

static failure_rule rule_of(const invocation *line) {
    const char *word = flag_value(line, "failed");
    if (word && !is_among(word, "last drop")) {
        give_up("--failed is last or drop, not '%s'", word);
    }
    return word && strcmp(word, "drop") == 0 ? FAILED_DROP : FAILED_LAST;
}

static void require_values(const dataset *data, const json_t *rows, const char *name,
                           const char *column, bool numbers) {
    require_column(data, name, column);
    bool any = false;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        const json_t *cell = row_cell(json_array_get(rows, k), column);
        if (cell && (json_is_number(cell) || !numbers)) {
            return;
        }
        any |= cell != NULL;
    }
    give_up("--%s: %s is %s in all of these runs; choose another column", name, column,
            any ? "text, not a number," : "empty");
}

/* ---- --best ---- */

static void note_winners(const dataset *data, const json_t *best, const char *measure) {
    json_t *keys = keys_that_vary(data, best);
    json_t *groups = rows_by_keys(best, keys);
    json_t *firsts = first_rows(groups);
    json_object_set(keys, "solver", json_true());
    json_t *labels = labels_of(firsts, keys);
    size_t count = 0;
    size_t k = 0;
    const json_t *row = NULL;
    json_array_foreach(firsts, k, row) {
        const json_t *group = json_array_get(groups, k);
        if (*text_at(row, "won") && count++ < MOST_WINNERS_NOTED) {
            say("note: %s: %s is the best of %g settings by %s%s; %zu of %zu seeds converged",
                json_string_value(json_array_get(labels, k)), text_at(row, "won"),
                number_at(row, "won_among"), text_at(row, "won_by"),
                text_is(row, "won_by", measure)
                    ? ""
                    : ", because too few seeds converged to compare costs",
                records_converged(group), json_array_size(group));
        }
    }
    if (count == 0) {
        say("note: --best has nothing to choose from, as each solver has one setting at each "
            "point");
    } else if (count > MOST_WINNERS_NOTED) {
        say("note: there are %zu more winners; narrow the runs with --where to see them",
            count - MOST_WINNERS_NOTED);
    }
    json_decref(labels);
    json_decref(firsts);
    json_decref(groups);
    json_decref(keys);
}

json_t *rows_best_by(const dataset *data, const json_t *rows, contest terms) {
    require_values(data, rows, "best", terms.measure, true);
    if (dataset_kind(data, terms.measure) != COLUMN_MEASURE) {
        give_up("--best takes a measure to minimize, such as rounds or bytes, and %s is an "
                "option",
                terms.measure);
    }
    return rows_best(data, rows, terms);
}

/* Takes over `rows`. */
static json_t *as_timeline(json_t *rows, const char *x) {
    json_t *dated = rows_in_time_order(rows, x);
    if (json_array_size(dated) == 0) {
        give_up("--x: none of these results has a %s. Results have a date since version 2.0, and a "
                "commit if they were made in a git repository",
                x);
    }
    if (json_array_size(dated) < json_array_size(rows)) {
        say("note: %zu of %zu runs have no %s, and are left out",
            json_array_size(rows) - json_array_size(dated), json_array_size(rows), x);
    }
    json_decref(rows);
    return dated;
}

static json_t *rows_asked_for(const invocation *line, const dataset *data, const char *x) {
    json_t *rows = rows_where(data, flag_values(line, "where"));
    const char *measure = flag_value(line, "best");
    if (measure) {
        json_t *best = rows_best_by(data, rows, (contest){measure, rule_of(line), x});
        json_decref(rows);
        note_winners(data, best, measure);
        rows = best;
    }
    return field_is(x, FIELD_TEXT, IN_TIME_ORDER) ? as_timeline(rows, x) : rows;
}

/* ---- --curves ---- */

static size_t count_histories(const json_t *rows, const char *x, const char *y) {
    size_t count = 0;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        count += history_of(json_array_get(rows, k), x, y).length > 0;
    }
    return count;
}

/* Each name follows a space. For free() to release. */
static char *history_fields(field_role role) {
    char *names = text_of("%s", "");
    const field_row *one = NULL;
    for (size_t k = 0; (one = field_at(k)); k++) {
        if (field_is(one->name, role, IN_HISTORY)) {
            char *more = text_of("%s %s", names, one->name);
            free(names);
            names = more;
        }
    }
    return names;
}

static bool wants_histories(const invocation *line, const json_t *rows, const char *x,
                            const char *y) {
    const bool possible =
        field_is(x, FIELD_COST, IN_HISTORY) && field_is(y, FIELD_ACCURACY, IN_HISTORY);
    if (flag_value(line, "curves") && !possible) {
        give_up("--curves cannot draw %s against %s. --y is one of:%s. --x is one of:%s", y, x,
                history_fields(FIELD_ACCURACY), history_fields(FIELD_COST));
    }
    /* The final values of these pairs say nothing but the tolerance. */
    if (flag_value(line, "curves") ||
        (is_among(y, "residual mse") && is_among(x, "iterations rounds bytes"))) {
        return true;
    }
    if (possible && count_histories(rows, x, y) > 0) {
        say("note: each point shows the final values of its runs; add --curves to draw convergence "
            "curves");
    }
    return false;
}

static void require_histories(const json_t *rows, const char *x, const char *y) {
    const size_t all = json_array_size(rows);
    const size_t count = count_histories(rows, x, y);
    size_t k = 0;
    while (k < all && history_of(json_array_get(rows, k), x, y).length > 0) {
        k++;
    }
    if (count == 0) {
        give_up("none of these runs has a history of %s against %s: %s", y, x,
                history_lack(json_array_get(rows, k), x, y));
    } else if (count < all) {
        say("note: %zu of %zu runs have no history of %s against %s, and are left out: %s",
            all - count, all, y, x, history_lack(json_array_get(rows, k), x, y));
    }
}

/* ---- Outcomes ---- */

static curve_set outcomes_of(const dataset *data, const json_t *rows, const char *x, const char *y,
                             failure_rule rule) {
    require_values(data, rows, "x", x, false);
    require_values(data, rows, "y", y, true);
    curve_set set = curves_along(data, rows, x, rule);
    curves_measure(&set, y);
    size_t shown = 0;
    for (const curve *line = set.curves; line < set.curves + set.count; line++) {
        for (size_t k = 0; k < line->count; k++) {
            shown += line->points[k].runs;
        }
    }
    if (shown < json_array_size(rows)) {
        say("note: %zu of %zu runs have no %s, and are left out", json_array_size(rows) - shown,
            json_array_size(rows), x);
    }
    return set;
}

/* ---- --label ---- */

/* What one SERIES=TEXT calls a curve, or NULL. Several curves of one solver keep what tells them
 * apart. */
static char *new_label(const curve_set *set, const curve *line, const char *series,
                       const char *text) {
    char *legend = curve_legend(set, line);
    const bool whole = strcmp(series, line->label) == 0 || strcmp(series, legend) == 0;
    free(legend);
    const size_t length = strlen(series);
    if (whole || !text_is(line->row, "solver", series) ||
        strncmp(line->label, series, length) != 0) {
        return whole ? text_of("%s", text) : NULL;
    }
    size_t namesakes = 0;
    for (size_t k = 0; k < set->count; k++) {
        namesakes += text_is(set->curves[k].row, "solver", series);
    }
    return text_of("%s%s", text, namesakes > 1 ? line->label + length : "");
}

/* `names` has the new label of each curve so far. A whole legend text outranks a solver. */
static void apply_label(const curve_set *set, const char *flag_text, json_t *names) {
    const char *divide = strrchr(flag_text, '=');
    if (!divide || divide == flag_text || !divide[1]) {
        give_up("--label is SERIES=TEXT, as in --label 'extra=EXTRA', not '%s'", flag_text);
    }
    char *series = text_of("%.*s", (int)(divide - flag_text), flag_text);
    json_t *all = json_array();
    bool used = false;
    for (const curve *line = set->curves; line < set->curves + set->count; line++) {
        char *label = new_label(set, line, series, divide + 1);
        if (label && (strcmp(series, line->label) == 0 || !text_is(line->row, "solver", series) ||
                      !json_object_get(names, line->label))) {
            json_object_set_new(names, line->label, string_from(label));
        }
        used |= label != NULL;
        json_array_append_new(all, json_sprintf("'%s'", line->label));
        free(label);
    }
    if (!used) {
        char *list = joined(all, ", ");
        say("warning: --label: no series is called '%s'; they are %s", series, list);
        free(list);
    }
    json_decref(all);
    free(series);
}

static void rename_series(curve_set *set, const json_t *labels) {
    json_t *names = json_object();
    for (size_t k = 0; k < json_array_size(labels); k++) {
        apply_label(set, json_string_value(json_array_get(labels, k)), names);
    }
    for (curve *line = set->curves; line < set->curves + set->count; line++) {
        const char *name = text_at(names, line->label);
        if (*name) {
            free(line->label);
            line->label = text_of("%s", name);
        }
    }
    json_decref(names);
}

curve_set series_asked_for(const invocation *line, const dataset *data, const char *x,
                           const char *y) {
    const failure_rule rule = rule_of(line);
    json_t *rows = rows_asked_for(line, data, x);
    const bool histories = wants_histories(line, rows, x, y);
    if (histories) {
        require_histories(rows, x, y);
    }
    curve_set set = histories ? curves_of_histories(data, rows, x, y, rule)
                              : outcomes_of(data, rows, x, y, rule);
    if (records_converged(rows) < json_array_size(rows)) {
        say("note: %zu of %zu runs did not converge",
            json_array_size(rows) - records_converged(rows), json_array_size(rows));
    }
    rename_series(&set, flag_values(line, "label"));
    json_decref(rows);
    return set;
}
