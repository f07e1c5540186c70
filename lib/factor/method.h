/* What the ways to factor a square sparse matrix have in common. None calls BLAS, whose bits
 * vary by CPU. */
#ifndef FACTOR_METHOD_H
#define FACTOR_METHOD_H

#include "base/sparse.h"

#include <float.h>

typedef enum {
    FACTOR_DONE,
    FACTOR_SINGULAR, /* or, without pivoting, too nearly so on the diagonal */
    FACTOR_TOO_LARGE /* for the memory, or for an int to count its entries */
} factor_status;

typedef struct {
    /* Finds the most memory that the factors will take, and may write an order of elimination for
     * `compute`. False if memory runs out. */
    bool (*plan)(const sparse *matrix, int *order, double *bytes);

    /* Unless it leaves *state NULL, that is for `release`, whatever the status. `order` must last
     * as long. */
    factor_status (*compute)(const sparse *matrix, const int *order, void **state);

    /* `x` may be `b`. `work` has an entry for each row. */
    void (*solve)(void *state, const double *b, double *x, double *work);
    void (*release)(void *state);
} factor_method;

extern const factor_method method_cholesky, method_unpivoted, method_lu;

/* A pivot that is no more than this, times the entries that it came from, may be only rounding. */
static inline double least_pivot(int rows) {
    return (rows + 4.0) * DBL_EPSILON;
}

#endif
