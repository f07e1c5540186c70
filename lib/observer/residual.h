/* b - Ax, formed from the recorded x outside the network: nothing is counted, lost or rounded. */
#ifndef OBSERVER_RESIDUAL_H
#define OBSERVER_RESIDUAL_H

#include "base/square_sum.h"
#include "subdomain/rows.h"

struct residual {
    const struct subdomain *subdomain;
    struct rows rows;
    mailbox row_products; /* Mx, on the normal equations */
    double *bb;           /* by component, then column */
};

/* Whether a job can come to need it. */
bool residual_may_be_wanted(const struct job *job);

struct residual residual_new(const struct subdomain *subdomain, const struct rows *dealt);

/* On the normal equations this comes first, for every tile. */
void residual_prepare(const struct residual *residual, const tile *agents, int column);

/* A kind's `add_rhs` and `add_residual`, where an agent holds one row. */
void residual_add_entry(const struct job *job, int agent, int column, double b, square_sum *sum);
void residual_add_rows(const struct residual *residual, int first, int end, int column,
                       square_sum *sum);

#endif
