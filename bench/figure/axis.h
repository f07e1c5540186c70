/* A linear or logarithmic axis. Make it from its values, draw it, and then place them. */
#ifndef FIGURE_AXIS_H
#define FIGURE_AXIS_H

#include "figure/figure.h"
#include "figure/ticks.h"

typedef enum { SCALE_AUTO, SCALE_LINEAR, SCALE_LOG } axis_scale;

typedef struct {
    const char *label;
    bool is_upright;
    bool is_log;
    bool has_zero;    /* on a log axis, where it gets a place of its own before a break */
    bool is_whole;    /* every value is an integer */
    bool is_empty;    /* there are no values, and so no ticks */
    double low, high; /* the ends, as powers of ten on a log axis */
    double from, to;  /* their pixels */
    ticks values;     /* the distinct ones above zero */
    ticks marked;
    bool marks_values;   /* rather than round numbers */
    const json_t *names; /* as for its ticks */
} axis;

/* The room that ticks and a label need below the frame. */
enum { X_AXIS_HEIGHT = 34 };

/* False for NaN, and for what is too large to compute with. */
bool axis_can_show(double value);

/* The scale on which swept values lie most evenly. It sorts them. */
axis_scale scale_for_sweep(double *values, size_t count);

/* SCALE_AUTO is logarithmic where the values span decades. An axis with a negative value is always
 * linear. It sorts the values, and ignores any that it cannot show. */
axis axis_for(double *values, size_t count, axis_scale scale, const char *label);

/* Draws a frame with the axes' grids, ticks and labels, and returns it. The frame is `area`, less
 * the room that the ticks and label of y take at the left. `y` may be NULL. */
box axes_draw(const figure *plot, axis *x, axis *y, box area);

/* A value that is too large to show goes to the far end. */
double axis_place(const axis *scale, double value);

#endif
