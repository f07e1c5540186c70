/* The two kinds of chart, and how both show the seeds that did not converge. */
#ifndef FIGURE_PLOTTER_H
#define FIGURE_PLOTTER_H

#include "analysis/curves.h"
#include "figure/axis.h"

typedef struct {
    figure *plot;
    const curve_set *set; /* with at most MOST_PENS curves */
    pen pens[MOST_PENS];
    axis x, y;          /* not yet fitted; rows of dots use only the label of x */
    bool marks_changes; /* as in chart_style */
    bool has_counts;    /* mark_failures has written some, so they need a caption */
} chart_parts;

/* Each draws into a frame of the given height, and fills the legend. Dots have a row for each of
 * the first `rows` categories, with y running across. */
void draw_lines(chart_parts *parts, double height);
void draw_dots(chart_parts *parts, size_t rows, double height);

/* Whether failures leave a point with no place on the axis, so that it goes outside the frame. */
bool is_off_scale(const curve_point *value);

/* Marks a point at which some seeds failed, and writes how many. Does nothing at any other. */
void mark_failures(chart_parts *parts, const curve_point *value, point at);

#endif
