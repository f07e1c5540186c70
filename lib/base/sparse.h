/* A sparse matrix in compressed rows, and the list of entries from which one is built. */
#ifndef BASE_SPARSE_H
#define BASE_SPARSE_H

#include "base/task.h"

typedef struct {
    int row, column;
    double value;
} entry;

typedef LIST_OF(entry) entry_list;

/* Row i is column[k], value[k] for k in start[i] .. start[i + 1] - 1, by ascending column. */
typedef struct {
    int rows, columns;
    int *start, *column;
    double *value;
} sparse;

/* The task keeps each of these matrices, until sparse_release. */

/* It has room for `entries`, and every row is empty. */
sparse sparse_new(int rows, int columns, size_t entries);

/* Repeated entries are summed in the order listed, and zeros are dropped. */
sparse sparse_from_entries(int rows, int columns, const entry_list *entries);

/* It stores every entry, all 0. Fails if it would be too large. */
sparse sparse_new_full(double rows, int columns);

void sparse_release(const sparse *matrix);

/* 0 if it is not stored. */
double sparse_entry(const sparse *matrix, int row, int column);

/* For a matrix that no task owns. Accepts a zeroed or half-built one. */
void sparse_free(sparse *matrix);

#endif
