#include "problem/orthogonal.h"

#include "base/task.h"
#include "base/vector.h"

#include <math.h>

/* Nearer than this to the other columns, a column leaves x fewer than five sound digits. */
static const double LEAST_SINE = 1e-11;

typedef struct {
    int n;
    double *triangle; /* R, and Q'b as one more column; rows of n + 1 */
    double *row;      /* the one being rotated in, with its entry of b */
    double *unit;     /* by column: a power of two, so that no square overflows */
    double *length;   /* by column, in that unit */
} factorization;

static double *line_of(const factorization *qr, int j) {
    return qr->triangle + (size_t)j * (size_t)(qr->n + 1);
}

static void measure_columns(const factorization *qr, const sparse *matrix,
                            const row_stages *stages) {
    const int entries = matrix->start[matrix->rows];
    for (int k = 0; k < entries; k++) {
        qr->unit[matrix->column[k]] = fmax(qr->unit[matrix->column[k]], fabs(matrix->value[k]));
    }
    for (int j = 0; j < qr->n; j++) {
        qr->unit[j] = qr->unit[j] > 0 ? ldexp(1, ilogb(qr->unit[j])) : 1;
    }
    for (int place = 0; place < stages->end[0]; place++) {
        const int i = stages->order[place];
        for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            const double value = matrix->value[k] / qr->unit[matrix->column[k]];
            qr->length[matrix->column[k]] += value * value;
        }
    }
    for (int j = 0; j < qr->n; j++) {
        qr->length[j] = sqrt(qr->length[j]);
    }
}

/* Leaves the row's first n entries zero. */
WIDEST static void rotate_in(const factorization *qr) {
    const int n = qr->n;
    double *restrict row = qr->row;
    for (int j = 0; j < n; j++) {
        double *restrict line = line_of(qr, j);
        if (fabs(row[j]) > 0x1p-400) { /* a smaller one is far below the column's rounding */
            const double hypotenuse = sqrt(line[j] * line[j] + row[j] * row[j]);
            const double cosine = line[j] / hypotenuse;
            const double sine = row[j] / hypotenuse;
            for (int k = j; k <= n; k++) {
                const double kept = cosine * line[k] + sine * row[k];
                row[k] = cosine * row[k] - sine * line[k];
                line[k] = kept;
            }
        }
        row[j] = 0;
    }
}

static column_facts survey_columns(const factorization *qr) {
    column_facts found = {.dependent = -1, .least_sine = 1};
    double longest = 0;
    double shortest = INFINITY;
    for (int j = qr->n - 1; j >= 0; j--) {
        const double sine = qr->length[j] > 0 ? line_of(qr, j)[j] / qr->length[j] : 0;
        found.dependent = sine < LEAST_SINE ? j : found.dependent;
        found.least_sine = fmin(found.least_sine, sine);
        longest = fmax(longest, qr->length[j] * qr->unit[j]);
        shortest = fmin(shortest, qr->length[j] * qr->unit[j]);
    }
    found.scale_ratio = longest / shortest;
    return found;
}

static void substitute(const factorization *qr, double *x) {
    for (int j = qr->n - 1; j >= 0; j--) {
        const double *line = line_of(qr, j);
        double rest = line[qr->n];
        for (int k = j + 1; k < qr->n; k++) {
            rest -= line[k] * x[k];
        }
        x[j] = rest / line[j];
    }
    for (int j = 0; j < qr->n; j++) {
        x[j] /= qr->unit[j];
    }
}

column_facts orthogonal_solve(const sparse *matrix, const double *rhs, const row_stages *stages) {
    const int n = matrix->columns;
    const factorization qr = {n, SCRATCH(double, (n + 1) * n), SCRATCH(double, n + 1),
                              SCRATCH(double, n), SCRATCH(double, n)};
    measure_columns(&qr, matrix, stages);
    column_facts found = {0};
    for (int stage = 0, place = 0; stage < stages->count; stage++) {
        for (; place < stages->end[stage]; place++) {
            const int i = stages->order[place];
            for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
                qr.row[matrix->column[k]] = matrix->value[k] / qr.unit[matrix->column[k]];
            }
            qr.row[n] = rhs[i];
            rotate_in(&qr);
        }
        found = stage == 0 ? survey_columns(&qr) : found;
        if (found.dependent < 0) {
            substitute(&qr, stages->x[stage]);
        }
    }
    return found;
}
