/* Which points of a plot are joined into one series.
 *
 * Whatever was asked for differently makes the series, apart from what the x axis shows. If x is a
 * key, that is x alone. If it is an outcome, it stands for the keys that moved it: `agents` for the
 * size in geometric:{25,50}, `hops` for the whole graph in ring:64, star:64, `bytes` for `tol`. */
#ifndef ANALYSIS_SERIES_H
#define ANALYSIS_SERIES_H

#include "analysis/dataset.h"

/* A point is the first row of a group of seeds, with an "x" if it has a place on the axis. It is no
 * longer asked for the key x, unless it has no place. Returns a set of keys, as in groups.h. */
json_t *series_keys(const dataset *data, const json_t *points, const char *x);

#endif
