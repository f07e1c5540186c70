/* Shared unknowns: what one rank's agents work out from their rows before the clock starts. */
#ifndef SUBDOMAIN_HOLDINGS_H
#define SUBDOMAIN_HOLDINGS_H

#include "subdomain/subdomain.h"

/* All zero in any other layout. */
struct holdings {
    /* M_i'M_i in full, and then -M_i'b_i. Empty where the rows are quicker to multiply by. */
    mailbox grams;
    double *mixing; /* by local arc; NULL unless the solver mixes */
};

struct holdings holdings_new(const struct subdomain *subdomain);

double holdings_memory(const struct job *job, const extent *size);

/* y = M_i'(M_i x - b_i), or without b_i, from one of those matrices. */
void holdings_apply(const double *gram, int n, bool with_rhs, const double *x, double *y);

#endif
