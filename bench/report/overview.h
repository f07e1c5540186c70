/* Runs as a whole: their costs across whatever a section sweeps, and across files. */
#ifndef REPORT_OVERVIEW_H
#define REPORT_OVERVIEW_H

#include "analysis/dataset.h"
#include "system/json.h"

#include <stdio.h>

static inline const char *section_name(const json_t *runs) {
    const char *name = text_at(json_array_get(runs, 0), "section");
    return *name ? name : "Results";
}

/* Curves against each swept number, or else dots for each network, setting or solver. */
void plot_sweeps(const dataset *data, const json_t *rows, FILE *page);

/* Rounds against each setting that is swept, for the solvers that have it. Their other settings
 * are at their best. */
void plot_tuning(const dataset *data, const json_t *rows, FILE *page);

/* A table of the variant that converged in the fewest rounds, and bytes, on each problem. */
void write_cheapest(const dataset *data, const json_t *problems, FILE *page);

/* For each section, the variant that does so on the most problems. */
void write_usual_winners(const dataset *data, const json_t *sections, FILE *page);

/* A table of each run's time over that of its namesake in the first of the "files" of sources.h. */
void write_times(json_t *files, FILE *page);

#endif
