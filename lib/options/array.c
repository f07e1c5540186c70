#include "options/array.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/sort.h"

#include <math.h>

enum { MOST_ENTRIES = 2 * MAX_LINKS };

static void check_shape(const given_array *given) {
    ENSURE(min_int(given->rows, given->columns) >= 1 &&
               max_int(given->rows, given->columns) <= MAX_AGENTS,
           "%s is %d by %d, but each side must be from 1 to %d", given->name, given->rows,
           given->columns, MAX_AGENTS);
    for (int i = 0; !given->dense && given->start && i <= given->rows; i++) {
        ENSURE(i == 0 ? given->start[0] == 0 : given->start[i] >= given->start[i - 1],
               "%s: start[%d] is %d, but the starts begin at 0 and never fall", given->name, i,
               given->start[i]);
    }
    const bool whole = given->dense ? given->value != NULL
                                    : given->start && (given->start[given->rows] == 0 ||
                                                       (given->column && given->value));
    ENSURE(whole, "%s: one of its arrays is NULL", given->name);
}

static entry_list list_entries(const given_array *given) {
    const size_t width = (size_t)given->columns;
    const size_t stored =
        given->dense ? (size_t)given->rows * width : (size_t)given->start[given->rows];
    size_t count = 0;
    for (size_t k = 0; k < stored; k++) {
        count += given->value[k] != 0;
    }
    ENSURE(count <= MOST_ENTRIES, "%s has over %d entries, which is the limit", given->name,
           MOST_ENTRIES);
    entry_list list = {SCRATCH(entry, count), .capacity = count};
    size_t k = 0;
    for (int i = 0; i < given->rows; i++) {
        const size_t end = given->dense ? k + width : (size_t)given->start[i + 1];
        for (int place = 0; k < end; k++, place++) {
            const entry item = {i, given->dense ? place : given->column[k], given->value[k]};
            ENSURE(item.column >= 0 && item.column < given->columns,
                   "%s: column[%zu], in row %d, is %d, but must be from 0 to %d", given->name, k, i,
                   item.column, given->columns - 1);
            if (item.value != 0) {
                list.items[list.count++] = item;
            }
        }
    }
    return list;
}

/* After repeated entries are added, since their sum can overflow. */
static void check_finite(const sparse *matrix, const char *name) {
    for (int k = 0; k < matrix->start[matrix->rows]; k++) {
        const double value = matrix->value[k];
        ENSURE(isfinite(value), "%s[%d, %d] is %g, and every entry must be finite", name,
               lower_bound(matrix->start, matrix->rows, k + 1) - 1, matrix->column[k],
               isnan(value) ? fabs(value) : value);
    }
}

static hash_text hash_matrix(const sparse *matrix) {
    const size_t count = (size_t)matrix->start[matrix->rows];
    uint64_t hash = hash_bytes(HASH_START, &matrix->columns, sizeof(int));
    hash = hash_bytes(hash, matrix->start, ((size_t)matrix->rows + 1) * sizeof(int));
    hash = hash_bytes(hash, matrix->column, count * sizeof(int));
    return hash_as_text(hash_doubles(hash, matrix->value, count));
}

typedef struct {
    const given_array *given;
    input_array *array;
} copying;

static void copy(void *context) {
    const given_array *given = ((copying *)context)->given;
    input_array *array = ((copying *)context)->array;
    check_shape(given);
    const entry_list list = list_entries(given);
    array->matrix = sparse_from_entries(given->rows, given->columns, &list);
    check_finite(&array->matrix, given->name);
    array->hash = hash_matrix(&array->matrix);
}

input_array *array_new(const given_array *given, dcg_error *error) {
    input_array *array = array_share(NEW(input_array, 1));
    if (!(array || OUT_OF_MEMORY(error)) ||
        !run_task(copy, &(copying){given, array}, &array->memory, error)) {
        array_release(array);
        return NULL;
    }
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
        owned_free(&array->memory);
        free(array);
    }
}
