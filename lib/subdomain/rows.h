/* The equations, as one rank's agents hold them. */
#ifndef SUBDOMAIN_ROWS_H
#define SUBDOMAIN_ROWS_H

#include "subdomain/block_store.h"
#include "subdomain/holdings.h"
#include "subdomain/matrix.h"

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

/* The normal equations, straight from the problem, but for their diagonal. x is that of `dealt`. */
struct rows rows_exact(const struct subdomain *subdomain, const struct rows *dealt);

#endif
