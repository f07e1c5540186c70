/* The one rule for which columns are a link's two ends, where no heading says.
 *
 * The ends are the first two columns that can hold ids. Time stamps, signal strengths, fractions
 * and arrows cannot. One of the two then gives way to the next such column if it is a label, such
 * as a keyword, a link's name, a row's number or a relation: it shares no id with the other end,
 * and the next column does, or it makes most links repeat. A star fits that test by chance, through
 * its weights, and stays a star.
 */
#ifndef IO_TABLE_ENDS_H
#define IO_TABLE_ENDS_H

#include "io/table/table.h"

/* Settles the columns of the ends, and of a log's measure. Remarks on any that are not in order,
 * and on a second pair of ends that fits. Fails where a guess would be too unsafe. */
bool table_find_ends(table *rows, dcg_error *error);

#endif
