#include "problem/shared.h"

#include <math.h>
#include <string.h>

void shared_gram(const struct shared *data, int agent, double *gram, double *moment) {
    const sparse *m = &data->rows;
    memset(gram, 0, DCG_PACKED(m->columns) * sizeof *gram);
    memset(moment, 0, (size_t)m->columns * sizeof *moment);
    for (int row = data->first_row[agent]; row < data->first_row[agent + 1]; row++) {
        for (int k = m->start[row]; k < m->start[row + 1]; k++) {
            double *line = gram + DCG_PACKED(m->column[k]);
            for (int earlier = m->start[row]; earlier <= k; earlier++) {
                line[m->column[earlier]] += m->value[k] * m->value[earlier];
            }
            moment[m->column[k]] += m->value[k] * data->rhs[row];
        }
    }
}

void shared_apply(const struct shared *data, int agent, bool with_rhs, const double *x, double *y) {
    const sparse *m = &data->rows;
    memset(y, 0, (size_t)m->columns * sizeof *y);
    for (int row = data->first_row[agent]; row < data->first_row[agent + 1]; row++) {
        double misfit = with_rhs ? -data->rhs[row] : 0;
        for (int k = m->start[row]; k < m->start[row + 1]; k++) {
            misfit += m->value[k] * x[m->column[k]];
        }
        for (int k = m->start[row]; k < m->start[row + 1]; k++) {
            y[m->column[k]] += m->value[k] * misfit;
        }
    }
}

static inline double scaled_squares(const double *x, const double *y, int n, double factor) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
        const double gap = (y ? x[k] - y[k] : x[k]) * factor;
        sum += gap * gap;
    }
    return sum;
}

double shared_distance(const double *x, const double *y, int n) {
    if (n == 1) {
        return fabs(y ? *x - *y : *x); /* the same bits, sooner */
    }
    const double sum = scaled_squares(x, y, n, 1);
    if (sum > 0x1p-900 && sum < 0x1p900) {
        return sqrt(sum);
    }
    const double factor = sum < 1 ? 0x1p600 : 0x1p-600;
    return sqrt(scaled_squares(x, y, n, factor)) / factor;
}
