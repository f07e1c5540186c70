/* Runs as a whole: their costs across whatever a section sweeps, and across files. */
#ifndef REPORT_OVERVIEW_H
#define REPORT_OVERVIEW_H

#include "analysis/dataset.h"

#include <stdio.h>

/* Curves against each swept number, or else dots for each network, setting or solver. */
void plot_sweeps(const dataset *data, const json_t *rows, FILE *page);

/* Rounds against each setting that is swept, for the solvers that have it. Their other settings
 * are at their best. */
void plot_tuning(const dataset *data, const json_t *rows, FILE *page);

/* A table of the variant that converged in the fewest rounds, and bytes, on each problem. */
void write_cheapest(const dataset *data, const json_t *problems, FILE *page);

/* A table of each run's time over that of its namesake in the first of the "files" of sources.h. */
void write_times(json_t *files, FILE *page);

#endif
