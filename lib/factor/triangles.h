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

#endif
