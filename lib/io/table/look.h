/* What cells, rows and columns look like. A `first` is the row from which to look. */
#ifndef IO_TABLE_LOOK_H
#define IO_TABLE_LOOK_H

#include "io/table/cells.h"

/* Whether a cell is meant as a number, be it a faulty one such as "3 m" or "NaN". */
bool looks_numeric(const char *cell);

/* Whether a cell is empty, or holds a mark for that such as NA, NaN or a dash. */
bool is_missing(const char *cell);

/* Whether a cell opens like 2024-05-01, 1/5/2024 or 12:00:00. */
bool is_date_or_time(const char *cell);

/* Whether a cell is like ->, <=> or --. */
bool is_arrow(const char *cell);

/* Whether the row is well formed and nothing in it looks numeric. */
bool is_all_words(row cells);

/* Whether the cells are 0 1 2 ... or 1 2 3 ... */
bool row_counts_up(row cells, int left);
bool column_counts_up(const cell_store *cells, int first, int column);

typedef struct {
    int least, most;
} width_range;

width_range widths_from(const cell_store *cells, int first);

static inline int end_of_opening(const cell_store *cells, int first) {
    return cells->count - first < OPENING ? cells->count : first + OPENING;
}

/* How many of a column's cells are of each kind. */
typedef struct {
    int cells;
    int numbers, numeric; /* the latter counts faulty ones too */
    int dates, unix_times, negatives, fractions;
    int marked;  /* with a decimal mark */
    int symbols; /* arrows and dictionaries */
    int rises, falls;
    int decimals; /* the most digits after a decimal mark */
    double least, most, least_rise, total_rise;
} column_look;

column_look look_at_column(const cell_store *cells, int first, int end, int column);

/* How many opening rows repeat an earlier one in columns `a` and `b`. If those are two columns, a
 * row with the same cell in both counts too, so this is the number of rows wasted as links. */
int count_repeats(const cell_store *cells, int first, int a, int b);

#endif
