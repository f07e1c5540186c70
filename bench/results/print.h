/* Results on a terminal. */
#ifndef RESULTS_PRINT_H
#define RESULTS_PRINT_H

#include <jansson.h>
#include <stdio.h>

/* A table for each problem, and each section's gains over its first solver. */
void print_comparison(const json_t *runs, FILE *stream);

/* Nothing, unless the run was profiled. */
void print_profile(const json_t *run, FILE *stream);

#endif
