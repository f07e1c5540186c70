/* Results files with values of a test's own choosing, and reading CSV back. */
#ifndef BENCH_MADE_UP_H
#define BENCH_MADE_UP_H

#include "shell.h"

/* Adds a converged run of dcg on ring:8 with seed 1, changed by `changes`: a JSON object, written
 * with apostrophes for quotes, whose "options" are merged with the usual ones. */
void add_run(const char *changes);

/* Writes the runs added so far to the test's folder, and begins afresh. */
void save_runs(const char *name);

/* The cell under `column` in a CSV text that has no quoted commas. The first row of data is 0. */
const char *cell_at(const char *csv, int row, const char *column);
double number_in(const char *csv, int row, const char *column);

int count_of(const char *text, const char *part);

#endif
