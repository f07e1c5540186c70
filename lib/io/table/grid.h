/* Cells seen as a matrix: where its numbers lie, and what stands above and beside them. */
#ifndef IO_TABLE_GRID_H
#define IO_TABLE_GRID_H

#include "io/table/cells.h"

typedef struct {
    const cell_store *cells;
    int titles;        /* rows above the header or the numbers */
    int header;        /* the row of column labels, or NO_ROW */
    int header_left;   /* the place of its first label */
    int top, left;     /* of the numbers; `left` is 1 if rows have labels */
    int rows, columns; /* of the numbers */
    bool numeric;      /* the opening rows hold little else */
    bool writes_zeros; /* they hold one off the diagonal */
    bool same_labels;  /* the columns have the labels of the rows */
} grid;

grid grid_find(const cell_store *cells);

/* With 1 and 0 for TRUE and FALSE, in which R, pandas and spreadsheets write a matrix of links. */
const char *grid_cell(const grid *matrix, int i, int column);

/* Whether the top left square of this size holds only 0 and 1. */
bool grid_is_binary(const grid *matrix, int size);

static inline const char *grid_row_label(const grid *matrix, int i) {
    return cell_at(matrix->cells, matrix->top + i, 0);
}

static inline const char *grid_column_label(const grid *matrix, int column) {
    return cell_at(matrix->cells, matrix->header, matrix->header_left + column);
}

#endif
