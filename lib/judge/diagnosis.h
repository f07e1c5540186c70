/* Properties of the equations that stop a solver. */
#ifndef JUDGE_DIAGNOSIS_H
#define JUDGE_DIAGNOSIS_H

#include "judge/judge.h"

typedef struct {
    const char *nature; /* follows "the matrix is" */
    char remedy[120];   /* for a conjugate gradient solver that has failed, or would */
    bool defeats_cg;    /* whatever b is */
    definiteness kind;
} diagnosis;

diagnosis diagnose_matrix(const dcg_run *run, int64_t most_steps);

/* Whether every column sums to zero, and what would change that. */
bool is_singular_laplacian(const equations *system);
const char *remedy_for_laplacian(const dcg_run *run);

/* Where the columns of a component sum to zero, as a Laplacian's do, so does Ax. If b is too far
 * from that for any x to meet the test, says so and returns true. */
bool explain_imbalance(const dcg_run *run, notes *advice);

#endif
