/* A matrix as a file lists it, before it becomes a system or a network. */
#ifndef IO_DRAFT_ENTRIES_H
#define IO_DRAFT_ENTRIES_H

#include "base/names.h"
#include "base/sparse.h"
#include "io/text/source.h"

/* Start from {0}. */
typedef struct {
    int rows, columns;
    bool pattern;      /* the file gives no values, and 1 stands in */
    bool both_halves;  /* it is mirrored, though it lists entries on both sides of the diagonal */
    names *row_labels; /* or NULL */
    entry_list entries;
    int *lines; /* by entry */
    size_t line_capacity;
} listed_matrix;

/* Passes over a zero. */
bool listed_add(listed_matrix *list, const source *file, int line, entry item, dcg_error *error);
void listed_free(listed_matrix *list);

/* Sums repeated entries, and says so. On failure it leaves nothing in `matrix` to release. */
bool listed_to_sparse(const listed_matrix *list, const source *file, sparse *matrix,
                      dcg_error *error);

/* Rows, columns and agents cost memory even when empty, so a file may declare only as many as its
 * entries or links can account for. */
bool check_declared_size(const source *file, int line, int rows, int columns, int64_t entries,
                         dcg_error *error);

#endif
