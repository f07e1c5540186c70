/* How a chart of outcomes shows the seeds that did not converge. */
#ifndef FIGURE_FAILURES_H
#define FIGURE_FAILURES_H

#include "analysis/curves.h"
#include "figure/figure.h"

/* Whether failures leave a point with no place on the axis, so that it goes outside the frame. */
bool is_off_scale(const curve_point *value);

/* Marks a point at which some seeds failed, and writes how many. Does nothing at any other. */
void mark_failures(figure *plot, const curve_point *value, point at);

/* A caption for those numbers, if the set has any. */
void explain_failures(figure *plot, const curve_set *set);

#endif
