#include "analysis/dataset.h"

#include "system/json.h"
#include "system/memory.h"
#include "system/text.h"

#include <math.h>

column_kind dataset_kind(const dataset *data, const char *column) {
    return (column_kind)json_integer_value(json_object_get(data->columns, column));
}

const json_t *row_cell(const json_t *row, const char *column) {
    return json_object_get(json_object_get(row, "cells"), column);
}

double row_number(const json_t *row, const char *column) {
    return number_at(json_object_get(row, "cells"), column);
}

const char *row_asked(const json_t *row, const char *column) {
    return json_string_value(json_object_get(json_object_get(row, "asked"), column));
}

char *row_text(const json_t *row, const char *column) {
    const json_t *cell = row_cell(row, column);
    if (json_is_real(cell) && row_asked(row, column)) {
        return text_of("%s", row_asked(row, column));
    }
    return json_is_string(cell)    ? text_of("%s", json_string_value(cell))
           : json_is_integer(cell) ? text_of("%lld", (long long)json_integer_value(cell))
           : json_is_real(cell)    ? text_of("%.15g", json_real_value(cell))
                                   : text_of("%s", !cell                ? ""
                                                   : json_is_true(cell) ? "true"
                                                                        : "false");
}

bool row_names_file(const json_t *row, const char *option) {
    return json_object_get(json_object_get(row, "inputs"), option) != NULL;
}

void row_put(dataset *data, json_t *row, const char *column, column_kind kind, json_t *value) {
    const column_kind so_far = dataset_kind(data, column);
    if (so_far == COLUMN_NONE || (so_far == COLUMN_TEXT && kind == COLUMN_MEASURE)) {
        json_object_set_new_nocheck(data->columns, column, json_integer(kind));
    }
    if (!json_is_null(value)) {
        json_object_set_nocheck(json_object_get(row, "cells"), column, value);
    }
}

void row_ask(json_t *row, const char *column, const char *text) {
    json_object_set_new_nocheck(json_object_get(row, "asked"), column, string_from(text));
}

void row_put_asked(dataset *data, json_t *row, const char *column, column_kind kind,
                   const char *text) {
    json_t *value = isnan(number_from(text)) ? string_from(text) : json_real(number_from(text));
    row_put(data, row, column, kind, value);
    row_ask(row, column, text);
    json_decref(value);
}

void dataset_free(dataset *data) {
    json_decref(data->rows);
    json_decref(data->columns);
}
