/* Results on a terminal. */
#ifndef TABLES_PRINT_H
#define TABLES_PRINT_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* A table for each problem, over its seeds, and each section's costs as multiples.
 * With `only_best`, a grid of settings is shown by its winners (see best.h). */
void print_comparison(const json_t *runs, bool only_best, FILE *stream);

/* For each run that was profiled. */
void print_profiles(const json_t *runs, FILE *stream);

/* The coefficients of a shared fit to a table with headings, if a run has converged. */
void print_fit(const json_t *runs, FILE *stream);

#endif
