#include "io/draft/entries.h"

#include "base/limits.h"
#include "base/sort.h"

#include <math.h>

listed_matrix list_array(const sparse *array) {
    listed_matrix list = {.rows = array->rows, .columns = array->columns};
    RESERVE(list.entries, (size_t)array->start[array->rows]);
    for (int i = 0; i < array->rows; i++) {
        for (int k = array->start[i]; k < array->start[i + 1]; k++) {
            list_entry(0, &list, (entry){i, array->column[k], array->value[k]});
        }
    }
    return list;
}

sparse compress_entries(const source *file, const listed_matrix *list) {
    ENSURE_AT(list->entries.count <= 2 * (size_t)MAX_LINKS, file, 0,
              "more than %d matrix entries, which is the limit", 2 * MAX_LINKS);
    const sparse matrix = sparse_from_entries(list->rows, list->columns, &list->entries);
    const int count = matrix.start[matrix.rows];
    for (int k = 0; k < count; k++) {
        ENSURE_AT(
            isfinite(matrix.value[k]), file, 0,
            "the repeated entries at row %d, column %d have no finite sum; scale the matrix down",
            lower_bound(matrix.start, matrix.rows, k + 1), matrix.column[k] + 1);
    }
    if ((size_t)count < list->entries.count) {
        remark_at(file, 0, "repeated entries are summed%s",
                  list->both_halves
                      ? "; if the file lists both triangles, its banner should say general"
                      : "");
    }
    return matrix;
}

void check_declared_size(const source *file, int line, int rows, int columns, int64_t entries) {
    enum { FREE_ROWS = 100000, ROWS_PER_ENTRY = 4 };
    const int64_t earned = FREE_ROWS + ROWS_PER_ENTRY * entries;
    const int most = earned < MAX_AGENTS ? (int)earned : MAX_AGENTS;
    ENSURE_AT(rows <= most && columns <= most, file, line,
              "%d by %d is far more than %lld entries can fill, and past the limit of %d a side; "
              "correct the size",
              rows, columns, (long long)entries, most);
}

void check_rhs_size(const source *file, int line, int rows, int columns, int wanted_rows) {
    ENSURE_AT(rows == wanted_rows && columns >= 1 && columns <= most_columns_of(file), file, line,
              "the size is %d by %d, but the problem needs %d rows and from 1 to %d columns", rows,
              columns, wanted_rows, most_columns_of(file));
}
