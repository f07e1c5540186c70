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

/* Why a run has no such record, and what to do. */
const char *history_lack(const json_t *run, const char *x, const char *y);

/* Geometric between samples, as convergence is, and constant beyond either end. Infinite once it
 * has overflowed. */
double history_at(history run, double x);

/* Where to sample several runs together, in rising order: their own samples, thinned if there are
 * many, until more than half of the runs have ended, with those that failed counted last. Sets
 * *length. For free() to release. */
double *history_places(const history *runs, size_t count, size_t *length);

#endif
