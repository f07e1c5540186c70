/* Extreme eigenvalues, by a deterministic Lanczos run. Each function needs a task. */
#ifndef PROBLEM_SPECTRUM_H
#define PROBLEM_SPECTRUM_H

#include "problem/equations.h"
#include "problem/shared.h"

#include <stdint.h>

typedef struct {
    double low;
    double high;            /* errs upward, since too low a value makes Richardson diverge */
    bool positive_definite; /* as far as double precision can tell */
} spectrum;

typedef enum {
    OF_SYSTEM,
    OF_SCALED_SYSTEM, /* divided by its diagonal, which must be positive */
    HIGH_END_ONLY
} spectrum_kind;

/* The system must be symmetric, as normal equations are. */
spectrum spectrum_find(const equations *system, spectrum_kind kind);

typedef enum {
    DEFINITENESS_UNKNOWN,
    POSITIVE_DEFINITE,
    POSITIVE_SEMIDEFINITE, /* and singular, as far as double precision can tell */
    INDEFINITE,
    NEGATIVE_SEMIDEFINITE,
    NEGATIVE_DEFINITE
} definiteness;

/* For a diagnosis of a symmetric system, so it gives up after `most_steps`, or about a second's
 * work. */
definiteness spectrum_definiteness(const equations *system, int64_t most_steps);

/* The largest eigenvalue of any agent's M_i'M_i. */
double spectrum_lipschitz(const struct shared *data, int agents);

#endif
