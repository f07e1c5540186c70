#include "base/sparse.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/sort.h"

#include <stdlib.h>

bool sparse_new(sparse *matrix, int rows, int columns, size_t entries) {
    *matrix = (sparse){rows, columns, NEW(int, rows + 1), NEW(int, entries), NEW(double, entries)};
    const bool ok = matrix->start && matrix->column && matrix->value;
    if (!ok) {
        sparse_free(matrix);
    }
    return ok;
}

/* Sorts the entries' indices by row, then column, then place in the list. False if memory runs out.
 */
static bool sort_row_major(int *order, const entry_list *entries, int rows, int columns) {
    const int count = (int)entries->count;
    int *key = NEW(int, count);
    int *last_column = NEW(int, rows);
    bool ok = key && last_column;
    bool sorted = true; /* most files are, by one index or by both */
    for (int k = 0; ok && k < count; k++) {
        const entry item = entries->items[k];
        sorted &= last_column[item.row] <= item.column;
        key[k] = last_column[item.row] = item.column;
    }
    ok = ok && (sorted || sort_by_key(order, count, key, columns));
    for (int k = 0; ok && k < count; k++) {
        key[k] = entries->items[k].row;
        sorted &= k == 0 || key[k - 1] <= key[k];
    }
    ok = ok && (sorted || sort_by_key(order, count, key, rows));
    free(key);
    free(last_column);
    return ok;
}

bool sparse_from_entries(sparse *matrix, int rows, int columns, const entry_list *entries,
                         dcg_error *error) {
    *matrix = (sparse){0};
    int *order = identity_order((int)entries->count);
    if (!order || !sort_row_major(order, entries, rows, columns) ||
        !sparse_new(matrix, rows, columns, entries->count)) {
        free(order);
        return OUT_OF_MEMORY(error);
    }
    int kept = 0;
    for (size_t k = 0; k < entries->count;) {
        entry sum = entries->items[order[k++]];
        while (k < entries->count && entries->items[order[k]].row == sum.row &&
               entries->items[order[k]].column == sum.column) {
            sum.value += entries->items[order[k++]].value;
        }
        if (sum.value != 0) {
            matrix->column[kept] = sum.column;
            matrix->value[kept++] = sum.value;
            matrix->start[sum.row + 1]++;
        }
    }
    counts_to_starts(matrix->start, rows);
    free(order);
    return true;
}

bool sparse_new_full(sparse *matrix, double rows, int columns, dcg_error *error) {
    const double entries = rows * columns;
    const double bytes = entries * (sizeof(int) + sizeof(double)) + rows * sizeof(int);
    const memory_use now = memory_now();
    if (entries > 2.0 * MAX_LINKS || now.held + bytes > now.limit) {
        return FAIL_AS(error, DCG_NO_RESOURCES,
                       "a full matrix of %.0f rows and %d columns needs %.3g GB of memory; %.3g GB "
                       "is available, and the limit is %d entries. Use fewer rows",
                       rows, columns, bytes / 1e9, (now.limit - now.held) / 1e9, 2 * MAX_LINKS);
    }
    if (!sparse_new(matrix, (int)rows, columns, (size_t)entries)) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0, k = 0; i < matrix->rows; i++) {
        for (int j = 0; j < columns; j++) {
            matrix->column[k++] = j;
        }
        matrix->start[i + 1] = k;
    }
    return true;
}

double sparse_entry(const sparse *matrix, int row, int column) {
    const int first = matrix->start[row];
    const int end = matrix->start[row + 1];
    const int at = first + lower_bound(matrix->column + first, end - first, column);
    return at < end && matrix->column[at] == column ? matrix->value[at] : 0;
}

void sparse_free(sparse *matrix) {
    free(matrix->start);
    free(matrix->column);
    free(matrix->value);
    *matrix = (sparse){0};
}
