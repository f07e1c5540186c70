/* Telling a dataset's rows apart.
 * A set of keys is an object whose members' names are the keys, in the order of the columns. */
#ifndef ANALYSIS_GROUPS_H
#define ANALYSIS_GROUPS_H

#include "analysis/dataset.h"

/* The keys that were not asked for alike in all the rows. The seed is never one, and `graph` stands
 * for its parts, which the second function gives. */
json_t *keys_that_vary(const dataset *data, const json_t *rows);
json_t *graph_parts_that_vary(const dataset *data, const json_t *rows);

/* A copy that lacks the `names`, which have a space between them. */
json_t *keys_without(json_t *keys, const char *names);

/* The names of an object's members, with commas between them. */
const char *keys_listed(const json_t *keys);

/* Whether the rows that have a cell in the column have more than one value there. */
bool cells_vary(const json_t *rows, const char *column);

/* Text that is equal for rows that belong together. */
typedef const char *(*group_name)(const json_t *row, const void *context);

/* Each gives an array of arrays of rows, in order of first appearance. */
json_t *rows_grouped(const json_t *rows, group_name name_of, const void *context);
json_t *rows_by(const json_t *rows, const char *field);
json_t *rows_by_keys(const json_t *rows, const json_t *keys);
json_t *seed_groups(const dataset *data, const json_t *rows); /* they differ only in the seed */

/* How many groups rows_by makes. */
size_t count_distinct(const json_t *rows, const char *field);

/* The first row of each of those arrays. */
json_t *first_rows(const json_t *groups);

#endif
