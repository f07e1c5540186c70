#include "options/array.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/sort.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_ENTRIES = 2 * MAX_LINKS };

static bool check_shape(const given_array *given, dcg_error *error) {
    if (min_int(given->rows, given->columns) < 1 ||
        max_int(given->rows, given->columns) > MAX_AGENTS) {
        return FAIL(error, "%s is %d by %d, but each side must be from 1 to %d", given->name,
                    given->rows, given->columns, MAX_AGENTS);
    }
    for (int i = 0; !given->dense && given->start && i <= given->rows; i++) {
        if (i == 0 ? given->start[0] != 0 : given->start[i] < given->start[i - 1]) {
            return FAIL(error, "%s: start[%d] is %d, but the starts begin at 0 and never fall",
                        given->name, i, given->start[i]);
        }
    }
    const bool whole = given->dense ? given->value != NULL
                                    : given->start && (given->start[given->rows] == 0 ||
                                                       (given->column && given->value));
    return whole || FAIL(error, "%s: one of its arrays is NULL", given->name);
}

static bool list_entries(const given_array *given, entry_list *list, dcg_error *error) {
    const size_t width = (size_t)given->columns;
    const size_t stored =
        given->dense ? (size_t)given->rows * width : (size_t)given->start[given->rows];
    for (size_t k = 0; k < stored; k++) {
        list->capacity += given->value[k] != 0;
    }
    if (list->capacity > MOST_ENTRIES) {
        return FAIL(error, "%s has over %d entries, which is the limit", given->name, MOST_ENTRIES);
    }
    if (!(list->items = NEW(entry, list->capacity))) {
        return OUT_OF_MEMORY(error);
    }
    size_t k = 0;
    for (int i = 0; i < given->rows; i++) {
        const size_t end = given->dense ? k + width : (size_t)given->start[i + 1];
        for (int place = 0; k < end; k++, place++) {
            const entry item = {i, given->dense ? place : given->column[k], given->value[k]};
            if (item.column < 0 || item.column >= given->columns) {
                return FAIL(error, "%s: column[%zu], in row %d, is %d, but must be from 0 to %d",
                            given->name, k, i, item.column, given->columns - 1);
            }
            if (item.value != 0) {
                list->items[list->count++] = item;
            }
        }
    }
    return true;
}

/* After repeated entries are added, since their sum can overflow. */
static bool check_finite(const sparse *matrix, const char *name, dcg_error *error) {
    for (int k = 0; k < matrix->start[matrix->rows]; k++) {
        const double value = matrix->value[k];
        if (!isfinite(value)) {
            return FAIL(error, "%s[%d, %d] is %g, and every entry must be finite", name,
                        lower_bound(matrix->start, matrix->rows, k + 1) - 1, matrix->column[k],
                        isnan(value) ? fabs(value) : value);
        }
    }
    return true;
}

static hash_text hash_matrix(const sparse *matrix) {
    const size_t count = (size_t)matrix->start[matrix->rows];
    uint64_t hash = hash_bytes(HASH_START, &matrix->columns, sizeof(int));
    hash = hash_bytes(hash, matrix->start, ((size_t)matrix->rows + 1) * sizeof(int));
    hash = hash_bytes(hash, matrix->column, count * sizeof(int));
    return hash_as_text(hash_doubles(hash, matrix->value, count));
}

input_array *array_new(const given_array *given, dcg_error *error) {
    input_array *array = array_share(NEW(input_array, 1));
    entry_list list = {0};
    const bool ok =
        (array || OUT_OF_MEMORY(error)) && check_shape(given, error) &&
        list_entries(given, &list, error) &&
        sparse_from_entries(&array->matrix, given->rows, given->columns, &list, error) &&
        check_finite(&array->matrix, given->name, error);
    free(list.items);
    if (!ok) {
        array_release(array);
        return NULL;
    }
    array->hash = hash_matrix(&array->matrix);
    return array;
}

input_array *array_share(input_array *array) {
    if (array) {
        atomic_fetch_add(&array->users, 1);
    }
    return array;
}

void array_release(input_array *array) {
    if (array && atomic_fetch_sub(&array->users, 1) == 1) {
        sparse_free(&array->matrix);
        free(array);
    }
}
