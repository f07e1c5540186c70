/* One square sparse matrix, and the two ways to factor it. Neither calls BLAS, whose bits vary by
 * CPU. Each has a plan, which finds `bytes` and no factors. Each runs within a task, which it ends
 * if the factors are too large. */
#ifndef FACTOR_FACTOR_H
#define FACTOR_FACTOR_H

#include "base/sparse.h"
#include "base/task.h"
#include "factor/triangles.h"

#include <float.h>

typedef enum {
    FACTOR_DONE,
    FACTOR_SINGULAR,
    FACTOR_TOO_LARGE /* for the memory, or for an int to count its entries */
} factor_status;

typedef struct {
    sparse matrix; /* the caller's to fill, or to leave with no rows. It is freed once it is used */
    int *order; /* likewise, with an entry for each row: a plan writes it, and factoring reads it */
    factor_status status;
    double bytes;        /* that its factors take, by the symbolic count; for LU, an estimate */
    triangles triangles; /* the factors, unless it has `lu` */
    struct lu *lu;
    owned *memory; /* that its task has kept */
} factor;

/* With every pivot on the diagonal. The pattern must be symmetric. False if a pivot is not safe, or
 * if the values are symmetric too and the matrix is not positive definite. */
void elimination_plan(factor *one, bool symmetric);
bool elimination_compute(factor *one, bool symmetric);

/* With pivoting, for any matrix. It has no use for `order`. False if the matrix is singular. */
void lu_plan(factor *one);
bool lu_compute(factor *one);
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
