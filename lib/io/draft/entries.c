#include "io/draft/entries.h"

#include "base/limits.h"
#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

bool listed_add(listed_matrix *list, const source *file, int line, entry item, dcg_error *error) {
    if (item.value == 0) {
        return true;
    }
    int *lines = grow(list->lines, &list->line_capacity, list->entries.count + 1, sizeof *lines);
    if (!lines) {
        return OUT_OF_MEMORY(error);
    }
    list->lines = lines;
    lines[list->entries.count] = line;
    return entry_list_add(&list->entries, item.row, item.column, item.value, error) ||
           PASS_ON_AT(file, line, error);
}

void listed_free(listed_matrix *list) {
    free(list->entries.items);
    free(list->lines);
    names_free(list->row_labels);
    *list = (listed_matrix){0};
}

static bool check_sums(const source *file, const sparse *matrix, dcg_error *error) {
    for (int i = 0; i < matrix->rows; i++) {
        for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            if (!isfinite(matrix->value[k])) {
                return FAIL_AT(file, 0, error,
                               "the repeated entries at row %d, column %d have no finite sum; "
                               "scale the matrix down",
                               i + 1, matrix->column[k] + 1);
            }
        }
    }
    return true;
}

bool listed_to_sparse(const listed_matrix *list, const source *file, sparse *matrix,
                      dcg_error *error) {
    if (!sparse_from_entries(matrix, list->rows, list->columns, &list->entries, error) ||
        !check_sums(file, matrix, error)) {
        sparse_free(matrix);
        return false;
    }
    if ((size_t)matrix->start[matrix->rows] < list->entries.count) {
        remark_at(file, 0, "repeated entries are summed%s",
                  list->both_halves
                      ? "; if the file lists both triangles, its banner should say general"
                      : "");
    }
    return true;
}

bool check_declared_size(const source *file, int line, int rows, int columns, int64_t entries,
                         dcg_error *error) {
    enum { FREE_ROWS = 100000, ROWS_PER_ENTRY = 4 };
    const int64_t earned = FREE_ROWS + ROWS_PER_ENTRY * entries;
    const int64_t most = earned < MAX_AGENTS ? earned : MAX_AGENTS;
    return (rows <= most && columns <= most) ||
           FAIL_AT(file, line, error,
                   "%d by %d is far more than %" PRId64
                   " entries can fill, and past the limit of %" PRId64 " a side; correct the size",
                   rows, columns, entries, most);
}
