/* P A P' = L D L', by SuiteSparse's AMD and LDL. The solve is written here, since it is most of an
 * iteration's time. */
#include "base/memory.h"
#include "factor/method.h"

#include <amd.h>
#include <ldl.h>
#include <limits.h>
#include <stdlib.h>

typedef struct {
    int rows;
    double most_entries;
    int *order;       /* the rows, as they are eliminated */
    int *start, *row; /* L by columns, without its diagonal */
    double *value, *pivot;
    arena memory;
} cholesky;

static void release(void *state) {
    cholesky *self = state;
    arena_free(&self->memory);
    free(self);
}

static void *analyse(const sparse *matrix, double *bytes) {
    cholesky *self = NEW(cholesky, 1);
    if (!self) {
        return NULL;
    }
    double counts[AMD_INFO];
    self->rows = matrix->rows;
    self->order = ARENA_NEW(&self->memory, int, self->rows);
    if (!self->order ||
        amd_order(self->rows, matrix->start, matrix->column, self->order, NULL, counts) < AMD_OK) {
        release(self);
        return NULL;
    }
    self->most_entries = counts[AMD_LNZ];
    *bytes = 12 * self->most_entries + 48.0 * self->rows;
    return self;
}

static bool pivots_are_positive(const cholesky *self, const sparse *matrix) {
    bool positive = true;
    for (int k = 0; positive && k < self->rows; k++) {
        const int i = self->order[k];
        positive = self->pivot[k] > least_pivot(self->rows) * sparse_entry(matrix, i, i);
    }
    return positive;
}

static factor_status eliminate(cholesky *self, const sparse *a, arena *scratch) {
    const int n = self->rows;
    int *parent = ARENA_NEW(scratch, int, n);
    int *count = ARENA_NEW(scratch, int, n);
    int *flag = ARENA_NEW(scratch, int, n);
    int *pattern = ARENA_NEW(scratch, int, n);
    int *place = ARENA_NEW(scratch, int, n);
    double *work = ARENA_NEW(scratch, double, n);
    self->start = ARENA_NEW(&self->memory, int, n + 1);
    self->pivot = ARENA_NEW(&self->memory, double, n);
    if (scratch->failed || self->memory.failed || self->most_entries > INT_MAX) {
        return FACTOR_TOO_LARGE;
    }
    ldl_symbolic(n, a->start, a->column, self->start, parent, count, flag, self->order, place);
    self->row = ARENA_NEW(&self->memory, int, self->start[n]);
    self->value = ARENA_NEW(&self->memory, double, self->start[n]);
    if (self->memory.failed) {
        return FACTOR_TOO_LARGE;
    }
    const int done =
        ldl_numeric(n, a->start, a->column, a->value, self->start, parent, count, self->row,
                    self->value, self->pivot, work, pattern, flag, self->order, place);
    return done == n && pivots_are_positive(self, a) ? FACTOR_DONE : FACTOR_SINGULAR;
}

static factor_status compute(void *state, const sparse *matrix) {
    arena scratch = {0};
    const factor_status status = eliminate(state, matrix, &scratch);
    arena_free(&scratch);
    return status;
}

/* In four sums, so that no addition waits for the one before. */
static inline double column_times(const int *row, const double *value, int count, const double *y) {
    double sums[4] = {0};
    int k = 0;
    for (; k + 4 <= count; k += 4) {
        sums[0] += value[k] * y[row[k]];
        sums[1] += value[k + 1] * y[row[k + 1]];
        sums[2] += value[k + 2] * y[row[k + 2]];
        sums[3] += value[k + 3] * y[row[k + 3]];
    }
    for (; k < count; k++) {
        sums[0] += value[k] * y[row[k]];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static void solve(void *state, const double *b, double *x, double *restrict y) {
    const cholesky *self = state;
    const int *start = self->start;
    const int *row = self->row;
    const double *value = self->value;
    for (int j = 0; j < self->rows; j++) {
        y[j] = b[self->order[j]];
    }
    for (int j = 0; j < self->rows; j++) {
        const double known = y[j];
#pragma GCC unroll 4
        for (int k = start[j]; k < start[j + 1]; k++) {
            y[row[k]] -= value[k] * known;
        }
    }
    for (int j = self->rows - 1; j >= 0; j--) {
        y[j] = y[j] / self->pivot[j] -
               column_times(row + start[j], value + start[j], start[j + 1] - start[j], y);
        x[self->order[j]] = y[j];
    }
}

const factor_method method_cholesky = {analyse, compute, solve, release};
