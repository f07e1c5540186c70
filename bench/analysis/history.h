/* A run's record of how its residual or error fell as its costs rose. */
#ifndef ANALYSIS_HISTORY_H
#define ANALYSIS_HISTORY_H

#include <jansson.h>
#include <stdbool.h>

/* What a history can have for x, and for y, as lists for is_among(). */
#define HISTORY_COSTS "iterations rounds messages bytes joules modelled_seconds"
#define HISTORY_MEASURES "residual error disagreement mse"

typedef struct {
    const json_t *xs, *ys;
    size_t length;   /* 0 if the run has no such record */
    double overflow; /* the x from which y is not finite; or infinity */
    bool converged;
} history;

history history_of(const json_t *run, const char *x, const char *y);

/* Why a run has no such record, and what to do. */
const char *history_lack(const json_t *run, const char *x, const char *y);

/* Whether it was recorded by a version that kept only the residual and `mse`. */
bool history_is_old(const json_t *run);

/* Geometric between samples, as convergence is, and constant beyond either end. Infinite once it
 * has overflowed. */
double history_at(history run, double x);

/* Where to sample several runs together, in rising order: their own samples, thinned if there are
 * many, until more than half of the runs have ended, with those that failed counted last. Sets
 * *length. For free() to release. */
double *history_places(const history *runs, size_t count, size_t *length);

#endif
