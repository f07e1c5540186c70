/* Which mark separates a table's cells. */
#ifndef IO_TABLE_SEPARATOR_H
#define IO_TABLE_SEPARATOR_H

#include "io/table/cells.h"

/* Sets the separator that cuts most of the opening rows cleanly, into one number of cells. That
 * number is at least `least_width`. */
void choose_separator(cell_store *cells, int least_width);

/* As in "separated by tabs". */
const char *separator_name(const cell_store *cells);

#endif
