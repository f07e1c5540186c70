/* A sparse matrix in compressed rows, and the list of entries from which one is built. */
#ifndef BASE_SPARSE_H
#define BASE_SPARSE_H

#include "base/error.h"

#include <stddef.h>

typedef struct {
    int row, column;
    double value;
} entry;

/* Start from {0}; release `items` with free(). */
typedef struct {
    entry *items;
    size_t count, capacity;
} entry_list;

/* Row i is column[k], value[k] for k in start[i] .. start[i + 1] - 1, by ascending column. */
typedef struct {
    int rows, columns;
    int *start, *column;
    double *value;
} sparse;

/* A matrix with room for `entries`, and every row empty. On failure it leaves nothing to release.
 */
bool sparse_new(sparse *matrix, int rows, int columns, size_t entries);

/* Repeated entries are summed in the order listed, and zeros are dropped. */
bool sparse_from_entries(sparse *matrix, int rows, int columns, const entry_list *entries,
                         dcg_error *error);

/* A matrix that stores every entry, all 0. Fails if it would be too large. */
bool sparse_new_full(sparse *matrix, double rows, int columns, dcg_error *error);

/* 0 if it is not stored. */
double sparse_entry(const sparse *matrix, int row, int column);

/* Accepts a zeroed or half-built matrix. */
void sparse_free(sparse *matrix);

#endif
