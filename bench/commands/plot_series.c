#include "commands/plot_series.h"

#include "analysis/best.h"
#include "analysis/groups.h"
#include "analysis/history.h"
#include "analysis/labels.h"
#include "commands/plot_where.h"
#include "results/fields.h"
#include "results/record.h"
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
    const json_t *groups = rows_by_keys(best, keys);
    const char **labels = labels_of(groups, keys, true);
    size_t count = 0;
    for (size_t k = 0; k < json_array_size(groups); k++) {
        const json_t *group = json_array_get(groups, k);
        const json_t *row = json_array_get(group, 0);
        if (*text_at(row, "won") && count++ < MOST_WINNERS_NOTED) {
            say("note: %s: %s is the best of %g settings by %s%s; %zu of %zu seeds converged",
                labels[k], text_at(row, "won"), number_at(row, "won_among"), text_at(row, "won_by"),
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

/* ---- --x date and --x commit ---- */

static const char *date_of(const json_t *files, size_t index) {
    return text_at(json_array_get(json_array_get(files, index), 0), "date");
}

/* Those that have the column x, oldest first. */
static const json_t *rows_in_time_order(const json_t *rows, const char *x) {
    json_t *files = rows_by(rows, "file");
    json_t *ordered = arena_json(json_array());
    while (json_array_size(files) > 0) {
        size_t oldest = 0;
        for (size_t k = 1; k < json_array_size(files); k++) {
            oldest = strcmp(date_of(files, k), date_of(files, oldest)) < 0 ? k : oldest;
        }
        json_t *file = json_array_get(files, oldest);
        if (row_cell(json_array_get(file, 0), x)) {
            json_array_extend(ordered, file);
        }
        json_array_remove(files, oldest);
    }
    return ordered;
}

static void note_left_out(const json_t *rows, size_t shown, const char *x) {
    if (shown < json_array_size(rows)) {
        say("note: %zu of %zu runs have no %s, and are left out", json_array_size(rows) - shown,
            json_array_size(rows), x);
    }
}

/* One series runs through all the files. A run is known by its name, as in `check`, even if a
 * default or a limit has changed since. */
static const json_t *as_timeline(const json_t *rows, const char *x) {
    const json_t *dated = rows_in_time_order(rows, x);
    if (json_array_size(dated) == 0) {
        give_up("--x: none of these results has a %s; make them again, and do so in a git "
                "repository to give them a commit",
                x);
    }
    note_left_out(rows, json_array_size(dated), x);
    const json_t *newest = arena_json(records_by(dated, "name"));
    for (size_t k = 0; k < json_array_size(dated); k++) {
        json_t *row = json_array_get(dated, k);
        json_t *asked = json_object_get(json_object_get(newest, text_at(row, "name")), "asked");
        json_object_del(asked, "file");
        json_object_set(row, "asked", asked);
    }
    return dated;
}

/* ---- --curves ---- */

static const char *history_fields(field_role role) {
    const char *names = "";
    for (const field_row *one = known_fields; one->name; one++) {
        names = field_is(one->name, role, IN_HISTORY) ? arena_join(names, " ", one->name) : names;
    }
    return names;
}

static bool wants_histories(const invocation *line, const json_t *rows, const char *x,
                            const char *y) {
    const bool possible =
        field_is(x, FIELD_COST, IN_HISTORY) && field_is(y, FIELD_ACCURACY, IN_HISTORY);
    if (flag_value(line, "curves") && !possible) {
        give_up("--curves cannot draw %s against %s. --y is one of: %s. --x is one of: %s", y, x,
                history_fields(FIELD_ACCURACY), history_fields(FIELD_COST));
    }
    /* The final values of these pairs say nothing but the tolerance. */
    if (flag_value(line, "curves") ||
        (is_among(y, "residual mse") && is_among(x, "iterations rounds bytes"))) {
        return true;
    }
    if (possible && json_array_size(rows_with_history(rows, x, y, true)) > 0) {
        say("note: each point shows the final values of its runs; add --curves to draw convergence "
            "curves");
    }
    return false;
}

static curve_set histories_of(const dataset *data, const json_t *rows, const char *x, const char *y,
                              failure_rule rule) {
    const json_t *lacking = rows_with_history(rows, x, y, false);
    const char *why = history_lack(json_array_get(lacking, 0), x, y);
    if (json_array_size(lacking) == json_array_size(rows)) {
        give_up("none of these runs has a history of %s against %s: %s", y, x, why);
    } else if (json_array_size(lacking) > 0) {
        say("note: %zu of %zu runs have no history of %s against %s, and are left out: %s",
            json_array_size(lacking), json_array_size(rows), y, x, why);
    }
    return curves_of_histories(data, rows, x, y, rule);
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
    note_left_out(rows, shown, x);
    return set;
}

/* ---- --label ---- */

static size_t count_curves_of(const curve_set *set, const char *solver) {
    size_t count = 0;
    for (size_t k = 0; k < set->count; k++) {
        count += text_is(set->curves[k].row, "solver", solver);
    }
    return count;
}

/* `names` has the new label of each curve so far. A whole legend text outranks a solver, and
 * several curves of one solver keep what tells them apart. */
static void apply_label(const curve_set *set, const char *flag_text, const char **names) {
    const char *divide = strrchr(flag_text, '=');
    if (!divide || divide == flag_text || !divide[1]) {
        give_up("--label is SERIES=TEXT, as in --label 'extra=EXTRA', not '%s'", flag_text);
    }
    const size_t length = (size_t)(divide - flag_text);
    const char *series = arena_text("%.*s", (int)length, flag_text);
    const char *text = json_string_value(arena_json(string_from(divide + 1)));
    const bool has_namesakes = count_curves_of(set, series) > 1;
    json_t *all = arena_json(json_object());
    bool used = false;
    for (size_t k = 0; k < set->count; k++) {
        const curve *line = &set->curves[k];
        const bool is_whole =
            !strcmp(series, line->label) || !strcmp(series, curve_legend(set, line));
        const bool is_solver =
            text_is(line->row, "solver", series) && !strncmp(line->label, series, length);
        if (is_whole) {
            names[k] = text;
        } else if (is_solver && !names[k]) {
            names[k] = has_namesakes ? arena_text("%s%s", text, line->label + length) : text;
        }
        used |= is_whole || is_solver;
        json_object_set(all, arena_text("'%s'", line->label), json_true());
    }
    if (!used) {
        say("warning: --label: no series is called '%s'; they are %s", series, keys_listed(all));
    }
}

static void rename_series(curve_set *set, const json_t *labels) {
    const char **names = ARENA_NEW(const char *, set->count);
    for (size_t k = 0; k < json_array_size(labels); k++) {
        apply_label(set, nth_text(labels, k), names);
    }
    for (size_t k = 0; k < set->count; k++) {
        set->curves[k].label = names[k] ? names[k] : set->curves[k].label;
    }
}

curve_set series_asked_for(const invocation *line, const dataset *data, const char *x,
                           const char *y) {
    const failure_rule rule = rule_of(line);
    const char *measure = flag_value(line, "best");
    const json_t *rows = rows_where(data, flag_values(line, "where"));
    if (measure) {
        rows = rows_best_by(data, rows, (contest){measure, rule, x});
        note_winners(data, rows, measure);
    }
    rows = field_is(x, FIELD_TEXT, IN_TIME_ORDER) ? as_timeline(rows, x) : rows;
    curve_set set = wants_histories(line, rows, x, y) ? histories_of(data, rows, x, y, rule)
                                                      : outcomes_of(data, rows, x, y, rule);
    if (records_converged(rows) < json_array_size(rows)) {
        say("note: %zu of %zu runs did not converge",
            json_array_size(rows) - records_converged(rows), json_array_size(rows));
    }
    rename_series(&set, flag_values(line, "label"));
    return set;
}
