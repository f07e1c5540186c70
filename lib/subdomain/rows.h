/* The equations, as one rank's agents hold them. */
#ifndef SUBDOMAIN_ROWS_H
#define SUBDOMAIN_ROWS_H

#include "subdomain/block_store.h"
#include "subdomain/matrix.h"

/* Shared unknowns: what agents work out from their rows before the clock starts. */
struct holdings {
    /* By local index: M_i'M_i in full, and then -M_i'b_i. NULL where the rows themselves are
     * quicker to multiply by. */
    const double **gram;
    double *mixing; /* by local arc; NULL unless the solver mixes */
};

struct rows {
    struct matrix matrix;      /* A, or M */
    struct matrix transposed;  /* M', on the normal equations */
    double *diagonal;          /* by local index: of A, or of M'M */
    double *rhs;               /* a plane for each column: b, or M'b */
    struct holdings held;      /* with shared unknowns, in place of the rest */
    struct block_store blocks; /* with blocks, likewise */
    mailbox x;                 /* as last recorded */
    mailbox shown;             /* what of it must cross between ranks for the observer's residual */
};

/* What agents hold before their set-up rounds. In a localization that is only zeros. On the normal
 * equations it is M and b, with room for the rest. */
struct rows rows_dealt(const struct subdomain *subdomain);

/* Parts of a kind's `hold`. The first copies each agent's row and its entry of b. The second makes
 * a plane of x for each column. */
void rows_copy(struct rows *rows, const struct subdomain *subdomain);
void rows_make_planes(struct rows *rows, const struct subdomain *subdomain);

struct holdings holdings_new(const struct subdomain *subdomain);
double holdings_memory(const struct job *job, const extent *size);

/* Gives an agent its column of M, (M'b)_j and (M'M)_jj. In `heard`, each neighbour's slot has its
 * b_i and then a coefficient for each arc. If that is NULL, they come straight from the problem. */
void rows_learn_column(const struct rows *rows, const struct subdomain *subdomain, int local,
                       const mailbox *heard);

/* The normal equations as the problem has them, with the x of `dealt`. */
struct rows rows_exact(const struct subdomain *subdomain, const struct rows *dealt);

#endif
