/* The two kinds of chart. Each draws into a frame of the given height, and fills the legend. */
#ifndef FIGURE_PLOTTER_H
#define FIGURE_PLOTTER_H

#include "analysis/curves.h"
#include "figure/axis.h"
#include "figure/figure.h"

typedef struct {
    const curve_set *set; /* with at most MOST_PENS curves */
    pen pens[MOST_PENS];
    axis x, y; /* not yet fitted; rows of dots use only the label of x */
} chart_parts;

void draw_lines(figure *plot, chart_parts *parts, double height);

/* A row for each of the first `rows` categories, with y running across. */
void draw_dots(figure *plot, chart_parts *parts, size_t rows, double height);

#endif
