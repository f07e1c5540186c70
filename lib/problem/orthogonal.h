/* The x that minimizes |Mx - b|, by Givens rotations. Rows are taken one at a time, so the memory
 * does not grow with their number. */
#ifndef PROBLEM_ORTHOGONAL_H
#define PROBLEM_ORTHOGONAL_H

#include "base/sparse.h"

typedef struct {
    int dependent;      /* the first column that depends on those before it; or -1 */
    double scale_ratio; /* the longest column over the shortest */
    double least_sine;  /* of the angle between a column and those before it */
} column_facts;

/* Stage s has the rows order[0] to order[end[s] - 1], and so all those of the stages before it. */
typedef struct {
    int count;
    int *order, *end;
    double **x;
} row_stages;

/* In a task. Describes the first stage, and sets each stage's x unless a column is dependent. */
column_facts orthogonal_solve(const sparse *matrix, const double *rhs, const row_stages *stages);

#endif
