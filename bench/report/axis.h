/* Logarithmic axes. */
#ifndef REPORT_AXIS_H
#define REPORT_AXIS_H

#include "report/svg.h"

/* Start from {.label = ...}, show it every value, draw it, and then ask where the values go. */
typedef struct {
    const char *label;
    bool has_values;
    double low, high; /* as powers of ten */
    double from, to;  /* their pixels */
} axis;

/* The room that ticks and a label need beside the frame. */
enum { X_AXIS_HEIGHT = 42, Y_AXIS_WIDTH = 54 };

/* False for zero, negative numbers and NaN, which axis_include() ignores. */
bool axis_can_show(double value);

void axis_include(axis *scale, double value);

/* Each fits the axis to the frame, and draws its grid, ticks and label. */
void axis_draw_x(axis *scale, FILE *svg, box frame);
void axis_draw_y(axis *scale, FILE *svg, box frame);

double axis_place(const axis *scale, double value);

#endif
