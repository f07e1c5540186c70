/* Results as CSV files. On failure each function says why. */
#ifndef TABLES_TABLES_H
#define TABLES_TABLES_H

#include "analysis/curves.h"

/* Writes results.csv, with a row for each run, and summary.csv, with one for each group of seeds,
 * into a folder that exists. */
bool tables_save(const json_t *results, const char *folder);

/* A figure's points, for other programs to draw. docs/figures.md has the columns. */
bool points_save(const curve_set *set, const char *path);

#endif
