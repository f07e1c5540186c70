/* LU by SuiteSparse's KLU. It reads our rows as columns, so it factors A'. */
#include "base/memory.h"
#include "factor/factor.h"

#include <klu.h>
#include <math.h>
#include <string.h>

typedef struct lu {
    klu_common common;
    klu_symbolic *symbolic;
    klu_numeric *numeric;
} lu;

void lu_free(lu *self) {
    if (self) {
        klu_free_numeric(&self->numeric, &self->common);
        klu_free_symbolic(&self->symbolic, &self->common);
    }
}

/* The estimate is as if no row needed a pivot from off the diagonal. */
static lu *analyse(factor *one) {
    const sparse *a = &one->matrix;
    lu *self = one->lu = KEPT(lu, 1);
    klu_defaults(&self->common);
    const klu_symbolic *found = self->symbolic =
        klu_analyze(a->rows, a->start, a->column, &self->common);
    ENSURE_MEMORY(found);
    one->bytes = 12 * (self->common.initmem_amd * (found->lnz + found->unz) + found->nzoff) +
                 128.0 * found->n;
    return self;
}

void lu_plan(factor *one) {
    lu_free(analyse(one));
    one->lu = NULL;
}

/* The check before the run assumed Cholesky factors for any matrix that may be definite, and LU
 * needs more. Reading the free memory is slow, so small factors skip it. */
static bool fits_in_memory(double bytes) {
    if (bytes < 1e7) {
        return true;
    }
    const memory_use now = memory_now();
    return now.held + bytes <= now.limit;
}

/* KLU has divided each of A's columns by its largest entry. A pivot is held against its own row of
 * the result, so that no choice of units makes a matrix look singular. */
static bool has_regular_pivots(const lu *self, const sparse *a) {
    double *scale = SCRATCH(double, a->rows);
    for (int k = 0; k < a->start[a->rows]; k++) {
        scale[a->column[k]] = fmax(scale[a->column[k]], fabs(a->value[k]));
    }
    const double *pivot = self->numeric->Udiag;
    bool regular = true;
    for (int step = 0; regular && step < a->rows; step++) {
        const int i = self->symbolic->Q[step];
        double size = 0;
        for (int k = a->start[i]; k < a->start[i + 1]; k++) {
            size = fmax(size, fabs(a->value[k]) / scale[a->column[k]]);
        }
        regular = fabs(pivot[step]) > least_pivot(a->rows) * size;
    }
    return regular;
}

static bool decompose(lu *self, const sparse *a) {
    self->numeric = klu_factor(a->start, a->column, a->value, self->symbolic, &self->common);
    ENSURE_MEMORY(self->numeric || self->common.status == KLU_SINGULAR);
    return self->numeric && has_regular_pivots(self, a);
}

/* Growth of this much costs a solve five digits. */
static bool has_grown(lu *self, const sparse *a) {
    klu_rgrowth(a->start, a->column, a->value, self->symbolic, self->numeric, &self->common);
    return !(self->common.rgrowth > 1e-5);
}

/* KLU prefers pivots on the diagonal, which keep the factors sparse. Where that goes wrong, the
 * matrix is factored again with partial pivoting. */
bool lu_compute(factor *one) {
    const sparse *a = &one->matrix;
    lu *self = analyse(one);
    ENSURE_MEMORY(fits_in_memory(one->bytes));
    if (decompose(self, a) && !has_grown(self, a)) {
        return true;
    }
    klu_free_numeric(&self->numeric, &self->common);
    self->common.tol = 1;
    return decompose(self, a);
}

void lu_solve(lu *self, const double *b, double *x) {
    const int n = self->symbolic->n;
    memmove(x, b, (size_t)n * sizeof *x);
    klu_tsolve(self->symbolic, self->numeric, n, 1, x, &self->common);
}
