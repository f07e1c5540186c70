#include "commands/plot_where.h"

#include "analysis/labels.h"
#include "console/spelling.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/path.h"
#include "system/text.h"

#include <string.h>

enum { MOST_VALUES_LISTED = 12 };

void require_column(const dataset *data, const char *flag, const char *column) {
    spelling typed = {.typed = column};
    json_t *names = json_array();
    const char *name = NULL;
    const json_t *kind = NULL;
    json_object_foreach(data->columns, name, kind) {
        if (spelling_matches(&typed, name)) {
            json_decref(names);
            return;
        }
        json_array_append_new(names, json_string(name));
    }
    if (typed.nearest) {
        give_up("--%s: these results have no column '%s'; did you mean %s?", flag, column,
                typed.nearest);
    }
    give_up("--%s: these results have no column '%s'. The columns are %s", flag, column,
            joined(names, ", "));
}

static bool has_value(const json_t *row, const char *column, const char *value) {
    char *text = row_text(row, column);
    const bool is_file = row_names_file(row, column);
    const bool same = strcmp(text, is_file && !strchr(text, '/') ? path_base(value) : value) == 0 ||
                      row_number(row, column) == number_from(value);
    free(text);
    return same;
}

/* A choice has a value's "text", and is a "legend" if it is to be read as a legend's text. */
static bool meets(const json_t *row, const char *column, const json_t *choice) {
    return json_object_get(choice, "legend") ? label_describes(text_at(choice, "text"), row)
                                             : has_value(row, column, text_at(choice, "text"));
}

static bool has_any(const json_t *row, const char *column, const json_t *choices) {
    for (size_t k = 0; k < json_array_size(choices); k++) {
        if (meets(row, column, json_array_get(choices, k))) {
            return true;
        }
    }
    return false;
}

static bool some_row_meets(const json_t *rows, const char *column, const json_t *choice) {
    for (size_t k = 0; k < json_array_size(rows); k++) {
        if (meets(json_array_get(rows, k), column, choice)) {
            return true;
        }
    }
    return false;
}

/* A variant that is some run's own name means just that. */
static json_t *choice_of(const dataset *data, const char *column, const char *text) {
    json_t *choice = json_pack("{so}", "text", string_from(text));
    if (strcmp(column, "variant") == 0 && !some_row_meets(data->rows, column, choice)) {
        json_object_set(choice, "legend", json_true());
    }
    return choice;
}

/* The values between the commas, or else the whole text if some run has that, as for `anchors`. */
static void add_values(json_t *values, const dataset *data, const char *column, char *text) {
    json_t *whole = choice_of(data, column, text);
    const char *separators = some_row_meets(data->rows, column, whole) ? "" : ",";
    json_decref(whole);
    while (text) {
        json_array_append_new(values, choice_of(data, column, strsep(&text, separators)));
    }
}

/* By column, the values that are wanted. */
static json_t *parse_conditions(const dataset *data, const json_t *conditions) {
    json_t *wanted = json_object();
    for (size_t k = 0; k < json_array_size(conditions); k++) {
        char *copy = text_of("%s", json_string_value(json_array_get(conditions, k)));
        char *rest = copy;
        const char *column = strsep(&rest, "=");
        if (!rest) {
            give_up("--where is NAME=VALUE, as in --where solver=dcg, not '%s'", column);
        }
        require_column(data, "where", column);
        if (!json_object_get(wanted, column)) {
            json_object_set_new(wanted, column, json_array());
        }
        add_values(json_object_get(wanted, column), data, column, rest);
        free(copy);
    }
    return wanted;
}

/* Of the `rows` that other conditions have left. For free() to release. */
static char *complaint(const dataset *data, const json_t *rows, const char *column,
                       const json_t *choice) {
    json_t *seen = json_object();
    json_t *present = json_array();
    for (size_t k = 0; k < json_array_size(rows) && json_array_size(present) <= MOST_VALUES_LISTED;
         k++) {
        char *text = row_text(json_array_get(rows, k), column);
        if (*text && !json_object_get(seen, text)) {
            json_object_set(seen, text, json_true());
            json_array_append_new(
                present, json_string(json_array_size(present) < MOST_VALUES_LISTED ? text : "..."));
        }
        free(text);
    }
    char *list = joined(present, ", ");
    const bool narrowed = json_array_size(rows) < json_array_size(data->rows);
    char *text = text_of(
        "no run%s has %s=%s; %s%s", narrowed ? " that meets the other --where" : "", column,
        text_at(choice, "text"), *list ? "the values are " : "it is empty in all of them", list);
    free(list);
    json_decref(present);
    json_decref(seen);
    return text;
}

/* The rows that meet the condition on every column but `ignored`, which may be NULL. */
static json_t *rows_meeting(const dataset *data, json_t *wanted, const char *ignored) {
    json_t *rows = json_incref(data->rows);
    const char *column = NULL;
    const json_t *values = NULL;
    json_object_foreach(wanted, column, values) {
        if (ignored && strcmp(column, ignored) == 0) {
            continue;
        }
        json_t *kept = json_array();
        for (size_t k = 0; k < json_array_size(rows); k++) {
            if (has_any(json_array_get(rows, k), column, values)) {
                json_array_append(kept, json_array_get(rows, k));
            }
        }
        if (json_array_size(kept) == 0) {
            give_up("%s", complaint(data, rows, column, json_array_get(values, 0)));
        }
        json_decref(rows);
        rows = kept;
    }
    return rows;
}

json_t *rows_where(const dataset *data, const json_t *conditions) {
    json_t *wanted = parse_conditions(data, conditions);
    json_t *rows = rows_meeting(data, wanted, NULL);
    const char *column = NULL;
    const json_t *values = NULL;
    json_object_foreach(wanted, column, values) {
        for (size_t k = 0; k < json_array_size(values); k++) {
            if (!some_row_meets(rows, column, json_array_get(values, k))) {
                json_t *others = rows_meeting(data, wanted, column);
                char *text = complaint(data, others, column, json_array_get(values, k));
                say("warning: %s", text);
                free(text);
                json_decref(others);
            }
        }
    }
    json_decref(wanted);
    return rows;
}
