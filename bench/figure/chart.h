/* Curves as a figure: lines with bands, or rows of dots where x is text. */
#ifndef FIGURE_CHART_H
#define FIGURE_CHART_H

#include "analysis/curves.h"
#include "figure/axis.h"

/* A chart shows no more than these, and MOST_PENS series. It says so if there are more. */
enum { MOST_CATEGORIES = 40 };

typedef struct {
    const char *title, *subject; /* either may be NULL */
    const char *x_label, *y_label;
    axis_scale x_scale, y_scale;
    double width;
    double height;      /* of the whole, legend included; 0 for whatever suits it */
    bool marks_changes; /* on each history, where the network changed */
} chart_style;

/* It is taller than was asked if the text and legend would leave no room for the curves. */
drawing chart_draw(const curve_set *set, const chart_style *style);

/* What would be drawn, for another program to draw. docs/figures.md has the fields. */
const char *chart_as_json(const curve_set *set, const chart_style *style);

/* The rows of dots that the set needs, of which MOST_CATEGORIES are drawn; 0 for lines. */
size_t chart_rows(const curve_set *set);

#endif
