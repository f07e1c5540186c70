/* A figure's points as CSV, for other programs to draw. docs/figures.md has the columns. */
#ifndef RESULTS_POINTS_H
#define RESULTS_POINTS_H

#include "results/curves.h"

/* On failure it says why. */
bool points_save(const curve_set *set, const char *path);

#endif
