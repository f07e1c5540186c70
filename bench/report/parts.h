/* The parts of the page, apart from its plots. */
#ifndef REPORT_PARTS_H
#define REPORT_PARTS_H

#include "analysis/dataset.h"

static inline const char *section_name(const json_t *runs) {
    const char *name = text_at(json_array_get(runs, 0), "section");
    return *name ? name : "Results";
}

/* A section's costs as multiples, its sweeps, and each of its problems. The first `plotted`
 * problems get plots; if that is none, the section has none at all. Every problem gets its table.
 * If `folded`, all but the first show only a heading until opened. */
void write_section(const dataset *data, const json_t *rows, size_t plotted, bool folded,
                   FILE *page);

/* A table of the variant that converged in the fewest rounds, and bytes, on each problem. */
void write_cheapest(const dataset *data, const json_t *problems, FILE *page);

/* For each section, the variant that does so on the most problems. */
void write_usual_winners(const dataset *data, const json_t *sections, FILE *page);

/* Each file's machine and skipped runs, and each run's time over that of its namesake in the first
 * file. `files` has the results of each by its label, as in results/sources.h. A lone file's label
 * is empty. */
void write_sources(json_t *files, FILE *page);

#endif
