#include "analysis/groups.h"

#include <string.h>

/* Adds to `keys` each that is in `one`, and missing or different in `other`. Returns how many of
 * the keys of `other` it did not look at. */
static size_t add_differences(json_t *keys, json_t *one, const json_t *other) {
    size_t unseen = json_object_size(other);
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach(one, key, value) {
        const json_t *theirs = json_object_get(other, key);
        unseen -= theirs != NULL;
        if (!json_equal(value, theirs)) {
            json_object_set_nocheck(keys, key, json_true());
        }
    }
    return unseen;
}

/* A row at a time, since a column's cells lie far apart in memory. */
static json_t *varying(const dataset *data, const json_t *rows, bool graph_parts) {
    json_t *found = arena_json(json_object());
    json_t *first = json_object_get(json_array_get(rows, 0), "asked");
    for (size_t k = 1; k < json_array_size(rows); k++) {
        json_t *asked = json_object_get(json_array_get(rows, k), "asked");
        if (add_differences(found, asked, first) > 0) {
            add_differences(found, first, asked);
        }
    }
    json_object_del(found, "seed");
    json_t *keys = arena_json(json_object());
    FOR_EACH_KEY(column, data->columns) {
        if (json_object_get(found, column) &&
            (dataset_kind(data, column) == COLUMN_GRAPH_PART) == graph_parts) {
            json_object_set_nocheck(keys, column, json_true());
        }
    }
    return keys;
}

json_t *keys_that_vary(const dataset *data, const json_t *rows) {
    return varying(data, rows, false);
}

json_t *graph_parts_that_vary(const dataset *data, const json_t *rows) {
    return varying(data, rows, true);
}

json_t *keys_without(json_t *keys, const char *names) {
    json_t *rest = arena_json(json_copy(keys));
    for (char *words = arena_text("%s", names); words;) {
        json_object_del(rest, strsep(&words, " "));
    }
    return rest;
}

const char *keys_listed(const json_t *keys) {
    json_t *names = arena_json(json_array());
    FOR_EACH_KEY(key, keys) {
        json_array_append_new(names, string_from(key));
    }
    return arena_hold(joined(names, ", "));
}

bool cells_vary(const json_t *rows, const char *column) {
    const json_t *first = NULL;
    for (size_t k = 0; k < json_array_size(rows); k++) {
        const json_t *cell = row_cell(json_array_get(rows, k), column);
        if (first && cell && !json_equal(first, cell)) {
            return true;
        }
        first = first ? first : cell;
    }
    return false;
}

json_t *rows_grouped(const json_t *rows, group_name name_of, const void *context) {
    json_t *groups = arena_json(json_array());
    json_t *by_name = arena_json(json_object());
    size_t k = 0;
    json_t *row = NULL;
    json_array_foreach(rows, k, row) {
        ARENA_SCOPE(each_row);
        const char *name = name_of(row, context);
        if (!json_object_get(by_name, name)) {
            json_object_set_new_nocheck(by_name, name, json_array());
            json_array_append(groups, json_object_get(by_name, name));
        }
        json_array_append(json_object_get(by_name, name), row);
    }
    return groups;
}

static const char *field_text(const json_t *row, const void *field) {
    return text_at(row, field);
}

json_t *rows_by(const json_t *rows, const char *field) {
    return rows_grouped(rows, field_text, field);
}

/* Each value has its length in front, so that no two lists of values give the same text. */
static const char *asked_values(const json_t *row, const void *keys) {
    const char *text = "";
    FOR_EACH_KEY(key, keys) {
        const char *value = row_asked(row, key);
        text = value ? arena_text("%s%zu:%s", text, strlen(value), value) : arena_text("%s-", text);
    }
    return text;
}

json_t *rows_by_keys(const json_t *rows, const json_t *keys) {
    return rows_grouped(rows, asked_values, keys);
}

json_t *seed_groups(const dataset *data, const json_t *rows) {
    return rows_by_keys(rows, keys_that_vary(data, rows));
}

size_t count_distinct(const json_t *rows, const char *field) {
    return json_array_size(rows_by(rows, field));
}

json_t *first_rows(const json_t *groups) {
    json_t *rows = arena_json(json_array());
    for (size_t k = 0; k < json_array_size(groups); k++) {
        json_array_append(rows, json_array_get(json_array_get(groups, k), 0));
    }
    return rows;
}
