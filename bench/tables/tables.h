/* Results as tidy CSV tables. */
#ifndef TABLES_TABLES_H
#define TABLES_TABLES_H

#include <jansson.h>
#include <stdbool.h>

/* Writes results.csv, with a row for each run, and summary.csv, with one for each group of seeds,
 * into a folder that exists. On failure it says why. */
bool tables_save(const json_t *results, const char *folder);

#endif
