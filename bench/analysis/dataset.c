#include "analysis/dataset.h"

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

const char *row_text(const json_t *row, const char *column) {
    const json_t *cell = row_cell(row, column);
    if (json_is_real(cell)) {
        const char *asked = row_asked(row, column);
        return asked ? asked : arena_text("%.15g", json_real_value(cell));
    }
    if (json_is_integer(cell)) {
        return arena_text("%lld", (long long)json_integer_value(cell));
    }
    if (json_is_boolean(cell)) {
        return json_is_true(cell) ? "true" : "false";
    }
    return cell ? json_string_value(cell) : "";
}

bool row_names_file(const json_t *row, const char *option) {
    return json_object_get(json_object_get(row, "inputs"), option) != NULL;
}
