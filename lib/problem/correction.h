/* How far an x is from a solution, found by solving A e = b - Ax for the correction e, serially.
 * Both functions need a task. */
#ifndef PROBLEM_CORRECTION_H
#define PROBLEM_CORRECTION_H

#include "problem/equations.h"

#include <stdint.h>

typedef struct {
    double largest_change, largest_entry; /* of e, and of x */
} correction;

/* For one column of `x`, which is laid out like system->rhs. The system may be of any kind, and
 * singular. Each step takes one product, or two unless the system is positive definite. e grows
 * toward its true size, so too few steps give too small a figure. */
correction correction_find(const equations *system, const double *x, int column, int64_t max_steps);

/* The part of a column of b that no x fits, with the rows scaled alike. NaN if the steps run out.
 */
double correction_leftover(const equations *system, int column, int64_t max_steps);

#endif
