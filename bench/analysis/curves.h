/* What a plot shows, before anything is drawn: series of points, each with a band. */
#ifndef ANALYSIS_CURVES_H
#define ANALYSIS_CURVES_H

#include "analysis/dataset.h"
#include "analysis/statistics.h"

/* A group of seeds. Points are sorted by their first member. */
typedef struct {
    double x;            /* NaN in a series that lacks the option x, and so is level along it */
    double y, low, high; /* the median and quartiles: infinite if off the scale, NaN if unknown */
    size_t runs, converged;
    const json_t *rows;
} curve_point;

typedef struct {
    const char *label;
    const json_t *row;   /* one of its runs */
    curve_point *points; /* by rising x */
    size_t count;
} curve;

typedef struct {
    curve *curves;
    size_t count;
    const char *x, *y; /* the columns */
    failure_rule rule;
    bool x_is_outcome;  /* it differs between seeds, so it depends on the rule too */
    bool are_histories; /* the points are samples of a solve, and only the last is an outcome */
    bool is_timeline;   /* the categories follow each other in time, so lines join them */
    json_t *categories; /* if x is text, its values, which a point's x is an index into; or NULL */
    json_t *keys;       /* that make the series */
} curve_set;

/* The series of `rows` along the column x (see series.h), with no y yet. Where x is an outcome that
 * differs between seeds it is their median, and a group that lacks it is left out. */
curve_set curves_along(const dataset *data, const json_t *rows, const char *x, failure_rule rule);

/* Sets every point's y and band from a column. Returns whether any point has one. */
bool curves_measure(curve_set *set, const char *y);

/* A curve for each group of seeds that has a history of y against x (see history.h). Under
 * FAILED_DROP it is that of the runs that converged, or of them all if none did. */
curve_set curves_of_histories(const dataset *data, const json_t *rows, const char *x, const char *y,
                              failure_rule rule);

/* One of the set's curves with the same points, but with the values that another rule gives. */
curve curve_under(const curve_set *set, const curve *line, failure_rule rule);

/* Its label, which for a history goes on to say how many seeds failed. */
const char *curve_legend(const curve_set *set, const curve *line);

#endif
