/* The middle and the spread of a sample. */
#ifndef ANALYSIS_STATISTICS_H
#define ANALYSIS_STATISTICS_H

#include <jansson.h>

/* All are NaN for an empty sample. One that depends on an infinite value is not finite. */
typedef struct {
    double mean;
    double sd; /* over n - 1, so NaN for a single value */
    double min, max;
    double lower_quartile, median, upper_quartile; /* by linear interpolation between ranks */
} statistics;

/* For qsort, of doubles or of structs that begin with one. NaN comes last. */
int compare_numbers(const void *left, const void *right);

/* Sorts the values into rising order, with any NaN last. Returns how many are numbers. */
size_t sort_numbers(double *values, size_t count);

/* Sorts them too, but keeps only one of each number. Returns how many it keeps. */
size_t sort_distinct(double *values, size_t count);

/* Of the values that are not NaN. It sorts them. */
statistics statistics_of(double *values, size_t count);

/* How runs that did not converge are counted. */
typedef enum {
    FAILED_LAST, /* Their costs are infinite. Their accuracy counts as it is. */
    FAILED_DROP  /* They are left out. */
} failure_rule;

/* Of one column of a dataset's rows. */
statistics statistics_over(const json_t *rows, const char *column, failure_rule rule);

#endif
