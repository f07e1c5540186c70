/* One square sparse matrix, and the two ways to factor it. Neither calls BLAS, whose bits vary by
 * CPU. Each has a plan, which finds `bytes` and no factors. */
#ifndef FACTOR_FACTOR_H
#define FACTOR_FACTOR_H

#include "base/sparse.h"
#include "factor/triangles.h"

#include <float.h>

typedef enum {
    FACTOR_DONE,
    FACTOR_SINGULAR, /* or, without pivoting, too nearly so on the diagonal */
    FACTOR_TOO_LARGE /* for the memory, or for an int to count its entries */
} factor_status;

typedef struct {
    sparse matrix; /* the caller's to fill, or to leave with no rows. It is freed once it is used */
    int *order; /* likewise, with an entry for each row: a plan writes it, and factoring reads it */
    factor_status status;
    double bytes;        /* that its factors take, by the symbolic count; for LU, an estimate */
    triangles triangles; /* the factors, unless it has `lu` */
    struct lu *lu;
} factor;

/* With every pivot on the diagonal. The pattern must be symmetric. If the values are too, the
 * matrix counts as singular unless it is positive definite. */
factor_status elimination_plan(factor *one, bool symmetric);
factor_status elimination_compute(factor *one, bool symmetric);

/* With pivoting, for any matrix. It has no use for `order`. */
factor_status lu_plan(factor *one);
factor_status lu_compute(factor *one);
void lu_solve(struct lu *self, const double *b, double *x);
void lu_free(struct lu *self); /* accepts NULL */

/* `x` may be `b`. `work` has an entry for each row. One thread at a time may use a factor. */
static inline void factor_solve(const factor *of, const double *b, double *x, double *work) {
    if (of->lu) {
        lu_solve(of->lu, b, x);
    } else {
        triangles_solve(&of->triangles, b, x, work);
    }
}

/* A pivot that is no more than this, times the entries that it came from, may be only rounding. */
static inline double least_pivot(int rows) {
    return (rows + 4.0) * DBL_EPSILON;
}

#endif
