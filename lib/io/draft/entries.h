/* A matrix as a file lists it, before it becomes a system or a network. */
#ifndef IO_DRAFT_ENTRIES_H
#define IO_DRAFT_ENTRIES_H

#include "base/sparse.h"
#include "io/text/source.h"

/* Start from {0}. */
typedef struct {
    int rows, columns;
    bool pattern;     /* the file gives no values, and 1 stands in */
    bool both_halves; /* it is mirrored, though it lists entries on both sides of the diagonal */
    entry_list entries;
    LIST_OF(int) lines; /* by entry */
} listed_matrix;

static inline void list_entry(int line, listed_matrix *list, entry item) {
    if (item.value != 0) {
        APPEND(list->entries, item);
        APPEND(list->lines, line);
    }
}

listed_matrix list_array(const sparse *array);

/* Sums repeated entries, and says so. The task keeps the result. */
sparse compress_entries(const source *file, const listed_matrix *list);

/* Rows, columns and agents cost memory even when empty, so a file may declare only as many as its
 * entries or links can account for. */
void check_declared_size(const source *file, int line, int rows, int columns, int64_t entries);

void check_rhs_size(const source *file, int line, int rows, int columns, int wanted_rows);

#endif
