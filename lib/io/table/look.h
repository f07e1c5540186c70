/* What cells, rows and columns look like. A `first` is the row from which to look. */
#ifndef IO_TABLE_LOOK_H
#define IO_TABLE_LOOK_H

#include "io/table/cells.h"

/* Whether a cell is meant as a number, be it a faulty one such as "3 m" or "NaN". */
bool looks_numeric(const char *cell);

/* Whether a cell is empty, or holds a mark for that such as NA, NaN or a dash. */
bool is_missing(const char *cell);

bool is_fraction(const char *cell);

/* Whether the row is well formed and nothing in it looks numeric. */
bool is_all_words(row cells);

/* Whether the cells are 0 1 2 ... or 1 2 3 ... */
bool row_counts_up(row cells, int left);
bool column_counts_up(const cell_store *cells, int first, int column);

/* Whether row `i`, from `left` on, has the first cell of each row below it, in any order. */
bool labels_rows(const cell_store *cells, int i, int left);

/* The cells of a column, as scratch. NULL if any comes twice. */
names *distinct_cells(const cell_store *cells, int first, int column);
bool is_distinct(const cell_store *cells, int first, int column);

typedef struct {
    int least, most;
} width_range;

width_range widths_from(const cell_store *cells, int first);

static inline int end_of_opening(const cell_store *cells, int first) {
    return cells->count - first < OPENING ? cells->count : first + OPENING;
}

/* The rest look only at the opening rows. */

/* The commonest width. A tie goes to the row further from any title. */
int usual_width(const cell_store *cells, int first);

int count_cells(const cell_store *cells, int first, int column, bool (*test)(const char *cell));

/* As links between columns `a` and `b`, how many rows would be self-loops or repeats. */
int count_wasted(const cell_store *cells, int first, int a, int b);

#endif
