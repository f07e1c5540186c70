/* The line of counts that opens some lists of links or entries. */
#ifndef IO_FORMAT_COUNTS_H
#define IO_FORMAT_COUNTS_H

#include "io/table/choice.h"

enum { NOT_COUNTED = -1 };

typedef struct {
    int rows, columns; /* both the number of agents, in a network */
    int entries;       /* or links; may be NOT_COUNTED */
    int top;           /* the first row of the list */
    int line;
} counts;

/* Reads `N M`, `N N M`, `N`, or N and M on a line each, at row `first`. */
bool counts_find(const cell_store *cells, int first, counts *found);

/* The same, for a reader. Fails unless they are there, within the limits, and borne out by the
 * length of the list. Then starts the table below them. */
bool counts_read(table *rows, counts *found, dcg_error *error);

#endif
