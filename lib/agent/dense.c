/* A small dense solve for solvers: A = L D L', on a packed matrix. */
#include <dcg/solver.h>

static double dot(const double *u, const double *v, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
        sum += u[k] * v[k];
    }
    return sum;
}

bool dcg_factor(double *matrix, int order) {
    for (int i = 0; i < order; i++) {
        double *row = matrix + DCG_PACKED(i);
        for (int j = 0; j < i; j++) { /* first the row of L D */
            row[j] -= dot(row, matrix + DCG_PACKED(j), j);
        }
        const double entry = row[i];
        for (int j = 0; j < i; j++) {
            const double multiplier = row[j] / matrix[DCG_PACKED(j + 1) - 1];
            row[i] -= multiplier * row[j];
            row[j] = multiplier;
        }
        if (!(row[i] > 1e-12 * entry && entry > 0)) {
            return false;
        }
    }
    return true;
}

void dcg_solve(const double *factor, int order, double *x, int count) {
    for (; order > 0 && count >= order; count -= order, x += order) {
        for (int i = 0; i < order; i++) {
            x[i] -= dot(factor + DCG_PACKED(i), x, i);
        }
        for (int i = 0; i < order; i++) {
            x[i] /= factor[DCG_PACKED(i + 1) - 1];
        }
        for (int i = order - 1; i > 0; i--) {
            const double *row = factor + DCG_PACKED(i);
            for (int j = 0; j < i; j++) {
                x[j] -= row[j] * x[i];
            }
        }
    }
}
