/* One section of a suite: its costs as multiples, its sweeps, and each of its problems. */
#ifndef REPORT_SECTION_H
#define REPORT_SECTION_H

#include "analysis/dataset.h"

/* The first `plotted` problems get plots; if that is none, the section has none at all. Every
 * problem gets its table. If `folded`, all but the first show only a heading until opened. */
void write_section(const dataset *data, const json_t *rows, size_t plotted, bool folded,
                   FILE *page);

#endif
