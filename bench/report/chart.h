/* Curves on logarithmic axes. */
#ifndef REPORT_CHART_H
#define REPORT_CHART_H

#include "report/figure.h"

typedef struct {
    double x, y;
    mark shape;
} chart_point;

/* A point that the axes cannot show breaks the curve, except that y = 0 is drawn at the foot. */
typedef struct {
    const pen *with;
    chart_point *points;
    size_t count;
} curve;

typedef struct {
    const char *subject;
    const char *quantity, *against; /* they make the title */
    const char *x_label, *y_label;
    double width;
    bool dotted; /* the legend shows each pen's dot */
    curve curves[MOST_PENS];
    size_t count;
} chart;

/* Adds a curve, and gives its points to be filled in. A chart takes each pen once. */
chart_point *chart_add(chart *lines, const pen *with, size_t count);

/* Writes the chart, if it has anything to show, and releases its points. */
void chart_write(chart *lines, FILE *page);

#endif
