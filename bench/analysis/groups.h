/* Telling a dataset's rows apart. Each result is for json_decref() to release.
 * A set of keys is an object whose members' names are the keys, in the order of the columns. */
#ifndef ANALYSIS_GROUPS_H
#define ANALYSIS_GROUPS_H

#include "analysis/dataset.h"

/* The keys that were not asked for alike in all the rows. The seed is never one, and `graph` stands
 * for its parts, which the second function gives. */
json_t *keys_that_vary(const dataset *data, const json_t *rows);
json_t *graph_parts_that_vary(const dataset *data, const json_t *rows);

/* Whether the rows that have a cell in the column have more than one value there. */
bool cells_vary(const json_t *rows, const char *column);

/* Each gives an array of arrays of rows, in order of first appearance. */
json_t *rows_by_keys(const json_t *rows, const json_t *keys);
json_t *seed_groups(const dataset *data, const json_t *rows); /* they differ only in the seed */

/* The first row of each of those arrays. */
json_t *first_rows(const json_t *groups);

#endif
