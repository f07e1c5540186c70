/* A linear or logarithmic axis. Make it from its values, fit it, and then draw it or place them. */
#ifndef FIGURE_AXIS_H
#define FIGURE_AXIS_H

#include "figure/svg.h"
#include "figure/ticks.h"

typedef enum { SCALE_AUTO, SCALE_LINEAR, SCALE_LOG } axis_scale;

typedef struct {
    const char *label;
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

void axis_fit_x(axis *scale, double left, double right);

/* Returns the room that ticks and a label need to the left of the frame. */
double axis_fit_y(axis *scale, double bottom, double top);

/* A value that is too large to show goes to the far end. */
double axis_place(const axis *scale, double value);

/* Each draws the grid, ticks and label. No text passes the figure's `width`. */
void axis_draw_x(const axis *scale, FILE *svg, box frame, double width);
void axis_draw_y(const axis *scale, FILE *svg, box frame);

void axis_draw_frame(FILE *svg, box frame);

#endif
