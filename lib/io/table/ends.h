/* The one rule for which columns are a link's two ends, where no heading says.
 *
 * The ends are the first two columns that can hold ids. Time stamps, signal strengths, fractions
 * and arrows cannot.
 *
 * One of the two may be a label: a keyword, a link's name, a row's number or a relation. The next
 * column that can hold ids then takes its place. A column is a label if it shares no id with the
 * other end while the next column does, or if it makes most links repeat. A weighted star can pass
 * that test by chance, so it is an exception.
 */
#ifndef IO_TABLE_ENDS_H
#define IO_TABLE_ENDS_H

#include "io/table/table.h"

/* Settles the columns of the ends, and of a log's measure. Remarks on any that are not in order,
 * and on a second pair of ends that fits. Fails where a guess would be too unsafe. */
bool table_find_ends(table *rows, dcg_error *error);

#endif
