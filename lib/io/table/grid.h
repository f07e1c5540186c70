/* Cells seen as a matrix: where its numbers lie, and what stands above and beside them. */
#ifndef IO_TABLE_GRID_H
#define IO_TABLE_GRID_H

#include "io/table/header.h"

/* All that is known of the numbers comes from their top left corner. */
typedef struct {
    const cell_store *cells;
    row header;        /* of column labels; may be empty */
    int top, left;     /* of the numbers; `left` is 1 if rows have labels */
    int rows, columns; /* of the numbers */
    bool same_labels;  /* the columns have the labels of the rows */
    bool numeric;      /* it holds little else */
    bool writes_zeros; /* off the diagonal */
    bool hollow, symmetric, binary;
} grid;

grid grid_find(const cell_store *cells, const table_header *header, bool has_labels);

/* With 1 and 0 for TRUE and FALSE, in which R, pandas and spreadsheets write a matrix of links. */
const char *grid_cell(const grid *matrix, int i, int column);

static inline const char *grid_row_label(const grid *matrix, int i) {
    return cell_at(matrix->cells, matrix->top + i, 0);
}

static inline const char *grid_column_label(const grid *matrix, int column) {
    return row_cell(matrix->header, matrix->left + column);
}

#endif
