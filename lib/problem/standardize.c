/* --standardize: each column of M gets a mean of 0 and a mean square of 1, and b a mean of 0. */
#include "problem/builders.h"

#include <float.h>
#include <math.h>

/* A column that varies by no more than this part of its size is constant but for rounding. */
static const double ROUNDING = 16 * DBL_EPSILON;

/* Centres `count` values that lie `stride` apart, and returns the largest that is left. Going by
 * way of the first keeps the digits of time stamps, and leaves a constant column exactly 0. */
static double centre(double *values, int count, size_t stride, double *whole_mean) {
    const double first = values[0];
    double *const end = values + (size_t)count * stride;
    double mean = 0;
    for (const double *value = values; value < end; value += stride) {
        mean += (*value - first) / count;
    }
    double largest = 0;
    for (double *value = values; value < end; value += stride) {
        *value = *value - first - mean;
        largest = fmax(largest, fabs(*value));
    }
    *whole_mean = first + mean;
    return largest;
}

/* Returns what it divided by, or 0 if the column is constant. */
static double standardize_column(double *values, int count, size_t stride, double *mean) {
    const double largest = centre(values, count, stride, mean);
    if (!(largest > ROUNDING * fabs(*mean))) {
        return 0;
    }
    double *const end = values + (size_t)count * stride;
    double squares = 0;
    for (const double *value = values; value < end; value += stride) {
        squares += (*value / largest) * (*value / largest);
    }
    const double spread = largest * sqrt(squares / count);
    for (double *value = values; value < end; value += stride) {
        *value /= spread;
    }
    return spread;
}

/* Closes the gaps in a full matrix. `place` lists the columns that stay. */
static void keep_columns(sparse *full, const int *place, int kept) {
    for (int i = 0, k = 0; i < full->rows; i++) {
        for (int j = 0; j < kept; j++, k++) {
            full->value[k] = full->value[i * full->columns + place[j]];
            full->column[k] = j;
        }
        full->start[i + 1] = k;
    }
    full->columns = kept;
}

const int *standardize(dcg_problem *problem) {
    struct shared *data = &problem->shared;
    const int n = data->rows.columns;
    struct scaling *scaling = &problem->scaling;
    *scaling = (struct scaling){n, KEPT(double, n), .spread = KEPT(double, n)};
    int *place = SCRATCH(int, n);
    sparse full = sparse_new_full(data->rows.rows, n);
    for (int i = 0; i < full.rows; i++) {
        for (int k = data->rows.start[i]; k < data->rows.start[i + 1]; k++) {
            full.value[i * n + data->rows.column[k]] = data->rows.value[k];
        }
    }
    int kept = 0;
    for (int j = 0; j < n; j++) {
        scaling->spread[j] =
            standardize_column(full.value + j, full.rows, (size_t)n, &scaling->mean[j]);
        if (scaling->spread[j] > 0) {
            place[kept++] = j;
        }
    }
    int dropped = 0;
    while (dropped < kept && place[dropped] == dropped) {
        dropped++;
    }
    if (kept < n) {
        notes_add(&problem->remarks,
                  "--standardize dropped each constant column, from column %d on, so x has %d "
                  "entries and not %d",
                  dropped + 1, kept, n);
    }
    keep_columns(&full, place, kept);
    sparse_release(&data->rows);
    data->rows = full;
    centre(data->rhs, full.rows, 1, &scaling->target_mean);
    ENSURE(kept > 0, "every column is constant, so --standardize leaves none");
    return place;
}
