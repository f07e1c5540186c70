/* Square sparse matrices that are factored side by side: by Cholesky's method where they are
 * positive definite, and otherwise by LU. */
#ifndef FACTOR_FACTORS_H
#define FACTOR_FACTORS_H

#include "factor/factor.h"

#include <dcg/run.h>

struct factors;

/* NULL if memory runs out. */
struct factors *factors_new(int count);
factor *factors_at(struct factors *all, int index);

typedef struct {
    int threads;    /* 0 for the caller's own. Planning needs that once MPI has started */
    bool plan_only; /* find `order` and `bytes`, and no factors */
    bool rough;     /* as DCG_TOLERATES_ROUGH_FACTORS */

    dcg_watch watch; /* may be NULL */
    void *context;
} factoring;

/* Sets each one's `status`. Call it once. It returns false as soon as `watch`
 * does, and only factors_free may follow. SuiteSparse cannot be asked to stop, so each thread then
 * finishes the matrix in hand, and the last one frees the memory. */
bool factors_compute(struct factors *all, factoring how);

/* Accepts NULL. */
void factors_free(struct factors *all);

#endif
