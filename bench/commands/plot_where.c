#include "commands/plot_where.h"

#include "analysis/groups.h"
#include "analysis/labels.h"
#include "results/fields.h"
#include "system/path.h"
#include "system/spelling.h"
#include "system/text.h"

#include <string.h>

enum { MOST_VALUES_LISTED = 12 };

/* The field that a table or a figure shows as `word`, as joules are shown as energy; or NULL. */
static const char *field_shown_as(const char *word) {
    for (const field_row *field = known_fields; field->name; field++) {
        const bool is_shown = (field->heading && !strcasecmp(field->heading, word)) ||
                              (field->title && !strcasecmp(field->title, word));
        if (is_shown && strcmp(field->name, word) != 0) {
            return field->name;
        }
    }
    return NULL;
}

void require_column(const dataset *data, const char *flag, const char *column) {
    spelling typed = {.typed = column};
    FOR_EACH_KEY(name, data->columns) {
        if (spelling_matches(&typed, name)) {
            return;
        }
    }
    const char *meant = field_shown_as(column);
    typed.nearest = meant ? meant : typed.nearest;
    give_up(
        "--%s: these results have no column '%s'; %s", flag, column,
        spelling_suggest(&typed, "", arena_text("the columns are %s", keys_listed(data->columns))));
}

static bool has_value(const json_t *row, const char *column, const char *value) {
    const char *text = row_text(row, column);
    const bool by_base_name = row_names_file(row, column) && !strchr(text, '/');
    return strcmp(text, by_base_name ? path_base(value) : value) == 0 ||
           row_number(row, column) == number_from(value);
}

static bool some_row_has(const json_t *rows, const char *column, const char *value) {
    bool found = false;
    for (size_t k = 0; !found && k < json_array_size(rows); k++) {
        found = has_value(json_array_get(rows, k), column, value);
    }
    return found;
}

/* The rows that have any of the values. A variant that is some run's own name means just that, and
 * any other is read as a legend's text. */
static const json_t *rows_having(const dataset *data, const json_t *rows, const char *column,
                                 const json_t *values) {
    bool *is_kept = ARENA_NEW(bool, json_array_size(rows));
    for (size_t v = 0; v < json_array_size(values); v++) {
        const char *value = nth_text(values, v);
        const bool is_legend =
            strcmp(column, "variant") == 0 && !some_row_has(data->rows, column, value);
        for (size_t k = 0; k < json_array_size(rows); k++) {
            const json_t *row = json_array_get(rows, k);
            is_kept[k] |= is_legend ? label_describes(value, row) : has_value(row, column, value);
        }
    }
    json_t *kept = arena_json(json_array());
    for (size_t k = 0; k < json_array_size(rows); k++) {
        if (is_kept[k]) {
            json_array_append(kept, json_array_get(rows, k));
        }
    }
    return kept;
}

static bool is_met(const dataset *data, const json_t *rows, const char *column, json_t *value) {
    return json_array_size(rows_having(data, rows, column, arena_json(json_pack("[O]", value)))) >
           0;
}

/* By column, the values that are wanted. They are those between the commas, or else the whole text
 * if some run has that, as for `anchors`. */
static json_t *parse_conditions(const dataset *data, const json_t *conditions) {
    json_t *wanted = arena_json(json_object());
    for (size_t k = 0; k < json_array_size(conditions); k++) {
        char *rest = arena_text("%s", nth_text(conditions, k));
        const char *column = strsep(&rest, "=");
        if (!rest) {
            give_up("--where is NAME=VALUE, as in --where solver=dcg, not '%s'", column);
        }
        require_column(data, "where", column);
        if (!json_object_get(wanted, column)) {
            json_object_set_new(wanted, column, json_array());
        }
        const bool is_whole =
            !strchr(rest, ',') || is_met(data, data->rows, column, arena_json(string_from(rest)));
        while (rest) {
            json_array_append_new(json_object_get(wanted, column),
                                  string_from(strsep(&rest, is_whole ? "" : ",")));
        }
    }
    return wanted;
}

/* Of the `rows` that other conditions have left. */
static const char *complaint(const dataset *data, const json_t *rows, const char *column,
                             const json_t *value) {
    json_t *present = arena_json(json_object());
    for (size_t k = 0; k < json_array_size(rows); k++) {
        const char *text = row_text(json_array_get(rows, k), column);
        if (*text && !json_object_get(present, text)) {
            json_object_set(present, json_object_size(present) < MOST_VALUES_LISTED ? text : "...",
                            json_true());
        }
    }
    const char *list = keys_listed(present);
    const bool narrowed = json_array_size(rows) < json_array_size(data->rows);
    return arena_text("no run%s has %s=%s; %s%s", narrowed ? " that meets the other --where" : "",
                      column, json_string_value(value),
                      *list ? "the values are " : "it is empty in all of them", list);
}

static const json_t *rows_meeting(const dataset *data, json_t *wanted) {
    const json_t *rows = data->rows;
    const char *column = NULL;
    const json_t *values = NULL;
    json_object_foreach(wanted, column, values) {
        const json_t *kept = rows_having(data, rows, column, values);
        if (json_array_size(kept) == 0) {
            give_up("%s", complaint(data, rows, column, json_array_get(values, 0)));
        }
        rows = kept;
    }
    return rows;
}

const json_t *rows_where(const dataset *data, const json_t *conditions) {
    json_t *wanted = parse_conditions(data, conditions);
    const json_t *rows = rows_meeting(data, wanted);
    const char *column = NULL;
    const json_t *values = NULL;
    json_object_foreach(wanted, column, values) {
        for (size_t k = 0; k < json_array_size(values); k++) {
            if (!is_met(data, rows, column, json_array_get(values, k))) {
                json_auto_t *rest = json_copy(wanted);
                json_object_del(rest, column);
                const json_t *others = rows_meeting(data, rest);
                say("warning: %s", complaint(data, others, column, json_array_get(values, k)));
            }
        }
    }
    return rows;
}
