/* P A P' = L D U, where U has the pattern of L'. The solve is written here, since it is most of an
 * iteration's time. */
#ifndef FACTOR_TRIANGLES_H
#define FACTOR_TRIANGLES_H

typedef struct {
    int rows;
    const int *order; /* the rows, as they are eliminated */
    int *start, *row; /* L by columns, without its diagonal */
    double *lower, *pivot;
    double *upper; /* U' in the same places; it is `lower` if A is symmetric */

    /* A panel is a run of columns of which each has the pattern of the one before, less a row. */
    int panels, *panel; /* the first column of each, and one more */
} triangles;

/* Solves Ax = b. `x` may be `b`. `y` is for its work. */
void triangles_solve(const triangles *self, const double *b, double *x, double *y);

/* In a fixed number of sums, so that it vectorizes with the same bits at any width. */
static inline double dot_product(const double *restrict u, const double *restrict v, int count) {
    enum { SUMS = 4 };
    double sums[SUMS] = {0};
    int k = 0;
    for (; k + SUMS <= count; k += SUMS) {
        for (int lane = 0; lane < SUMS; lane++) {
            sums[lane] += u[k + lane] * v[k + lane];
        }
    }
    for (; k < count; k++) {
        sums[0] += u[k] * v[k];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

#endif
