#include "base/sparse.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/sort.h"

sparse sparse_new(int rows, int columns, size_t entries) {
    return (sparse){rows, columns, KEPT(int, rows + 1), KEPT(int, entries), KEPT(double, entries)};
}

void sparse_release(const sparse *matrix) {
    task_release(matrix->start);
    task_release(matrix->column);
    task_release(matrix->value);
}

/* The entries' indices by row, then column, then place in the list. */
static int *row_major_order(const entry_list *entries, int rows, int columns) {
    const int count = (int)entries->count;
    int *order = identity_order(count);
    const owned *mark = scratch_mark();
    int *key = SCRATCH(int, count);
    int *last_column = SCRATCH(int, rows);
    bool sorted = true; /* most files are, by one index or by both */
    for (int k = 0; k < count; k++) {
        const entry item = entries->items[k];
        sorted &= last_column[item.row] <= item.column;
        key[k] = last_column[item.row] = item.column;
    }
    if (!sorted) {
        sort_by_key(order, count, key, columns);
    }
    for (int k = 0; k < count; k++) {
        key[k] = entries->items[k].row;
        sorted &= k == 0 || key[k - 1] <= key[k];
    }
    if (!sorted) {
        sort_by_key(order, count, key, rows);
    }
    scratch_release(mark);
    return order;
}

sparse sparse_from_entries(int rows, int columns, const entry_list *entries) {
    int *order = row_major_order(entries, rows, columns);
    const sparse matrix = sparse_new(rows, columns, entries->count);
    int kept = 0;
    for (size_t k = 0; k < entries->count;) {
        entry sum = entries->items[order[k++]];
        while (k < entries->count && entries->items[order[k]].row == sum.row &&
               entries->items[order[k]].column == sum.column) {
            sum.value += entries->items[order[k++]].value;
        }
        if (sum.value != 0) {
            matrix.column[kept] = sum.column;
            matrix.value[kept++] = sum.value;
            matrix.start[sum.row + 1]++;
        }
    }
    counts_to_starts(matrix.start, rows);
    task_release(order);
    return matrix;
}

sparse sparse_new_full(double rows, int columns) {
    const double entries = rows * columns;
    const double bytes = entries * (sizeof(int) + sizeof(double)) + rows * sizeof(int);
    const memory_use now = memory_now();
    if (entries > 2.0 * MAX_LINKS || now.held + bytes > now.limit) {
        REFUSE_AS(DCG_NO_RESOURCES,
                  "a full matrix of %.0f rows and %d columns needs %.3g GB of memory; %.3g GB "
                  "is available, and the limit is %d entries. Use fewer rows",
                  rows, columns, bytes / 1e9, (now.limit - now.held) / 1e9, 2 * MAX_LINKS);
    }
    const sparse matrix = sparse_new((int)rows, columns, (size_t)entries);
    for (int i = 0, k = 0; i < matrix.rows; i++) {
        for (int j = 0; j < columns; j++) {
            matrix.column[k++] = j;
        }
        matrix.start[i + 1] = k;
    }
    return matrix;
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
