/* How far x is from the answer. The history's points and the result's figures both come from here.
 * A NaN in x gives NaN. */
#ifndef OBSERVER_ACCURACY_H
#define OBSERVER_ACCURACY_H

#include "job/job.h"

#include <math.h>

/* Unlike fmax, keeps a NaN. */
static inline double worse(double a, double b) {
    return isnan(b) || b > a ? b : a;
}

/* The largest |x[k] - truth[k]|, but for the entries whose truth is infinite. */
double largest_error(const double *x, const double *truth, size_t count);

/* With shared unknowns, from x by agent, after some of the solver's own rounds. `mean` is room for
 * one agent's x. */
typedef struct {
    double error, disagreement;
} agreement;

agreement measure_agreement(const struct job *job, int64_t rounds, const double *x, double *mean);

#endif
