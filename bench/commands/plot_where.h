/* Choosing columns and rows by what a user typed. */
#ifndef COMMANDS_PLOT_WHERE_H
#define COMMANDS_PLOT_WHERE_H

#include "analysis/dataset.h"

/* The rows that meet every NAME=VALUE in the array, which may be NULL. A row may have any of the
 * values that are given for one NAME, by repeating it or between commas. Numbers match by value,
 * and an empty VALUE matches an empty cell. A `variant` may be a legend's text. Warns of a value
 * that none of the rows has, and gives up if no row is left. */
const json_t *rows_where(const dataset *data, const json_t *conditions);

/* Gives up, saying what `flag` could have named, unless there is such a column. */
void require_column(const dataset *data, const char *flag, const char *column);

#endif
