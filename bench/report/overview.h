/* The tables that compare runs across problems, sections and files. */
#ifndef REPORT_OVERVIEW_H
#define REPORT_OVERVIEW_H

#include "analysis/dataset.h"

static inline const char *section_name(const json_t *runs) {
    const char *name = text_at(json_array_get(runs, 0), "section");
    return *name ? name : "Results";
}

/* A table of the variant that converged in the fewest rounds, and bytes, on each problem. */
void write_cheapest(const dataset *data, const json_t *problems, FILE *page);

/* For each section, the variant that does so on the most problems. */
void write_usual_winners(const dataset *data, const json_t *sections, FILE *page);

/* A table of each run's time over that of its namesake in the first of the "files" of sources.h. */
void write_times(json_t *files, FILE *page);

#endif
