/* A run's record of how its residual or error fell as its costs rose. */
#ifndef ANALYSIS_HISTORY_H
#define ANALYSIS_HISTORY_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    const json_t *xs, *ys;
    size_t length;   /* 0 if the run has no such record */
    double overflow; /* the x from which y is not finite; or infinity */
    bool converged;
} history;

history history_of(const json_t *run, const char *x, const char *y);

/* The rows that have such a record, or with `has` false those that lack it. */
json_t *rows_with_history(const json_t *rows, const char *x, const char *y, bool has);

/* Why a run has no such record, and what to do. */
const char *history_lack(const json_t *run, const char *x, const char *y);

/* Geometric between samples, as convergence is, and constant beyond either end. Infinite once it
 * has overflowed. */
double history_at(history run, double x);

/* The value of the column x when the run was at a round of its network; NaN if it has no record. */
double history_at_round(const json_t *run, const char *x, double round);

/* A long record is thinned evenly, keeping both ends. These give how many of its `length` entries
 * are kept, and the index of the k-th of those. */
size_t thinned_length(size_t length);
size_t thinned_index(size_t length, size_t k);

/* Where to sample several runs together, in rising order: their own samples, thinned if there are
 * many, until more than half of the runs have ended, with those that failed counted last. Sets
 * *length. */
double *history_places(const history *runs, size_t count, size_t *length);

#endif
