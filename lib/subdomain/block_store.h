/* Blocks: what one rank's agents keep beside their rows. */
#ifndef SUBDOMAIN_BLOCK_STORE_H
#define SUBDOMAIN_BLOCK_STORE_H

#include "factor/factors.h"
#include "subdomain/subdomain.h"

/* All zero in any other layout. A slot of the first two has one column after another. */
struct block_store {
    mailbox x;     /* as last recorded */
    mailbox shown; /* the entries of x that each arc would carry, for the observer's product */
    mailbox work;  /* room for a vector with the agent's boundary after it */
    struct factors *factors; /* by local index, once they have been computed; or NULL */
};

struct block_store block_store_new(const struct subdomain *subdomain);

double block_store_memory(const struct job *job, const extent *size);

/* The diagonal blocks of `count` agents, ready to be factored. `agent` lists them, with NOBODY for
 * a gap, or is NULL for the first `count`. NULL if memory runs out. */
struct factors *block_store_diagonals(const struct job *job, const int *agent, int count);

void block_store_record(const struct block_store *store, const struct subdomain *subdomain,
                        int local, int column, const double *x);

/* Adds the agent's part of |b - Ax|^2 for the recorded x, weighted as job.row_weight says. */
void block_store_add_residual(const struct block_store *store, const struct subdomain *subdomain,
                              int local, int column, square_sum *sum);

#endif
