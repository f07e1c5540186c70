/* A figure's points as CSV, for other programs to draw. docs/figures.md has the columns. */
#ifndef TABLES_POINTS_H
#define TABLES_POINTS_H

#include "analysis/curves.h"

/* On failure it says why. */
bool points_save(const curve_set *set, const char *path);

#endif
