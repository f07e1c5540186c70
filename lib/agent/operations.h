/* The communications. Each is carried out by every block at once, from its first round to the steps
 * that follow its last. The steps that asked for it have already written their slots. */
#ifndef AGENT_OPERATIONS_H
#define AGENT_OPERATIONS_H

#include "agent/block.h"

/* Gives the site the mailboxes and agendas that its solver needs; check its arena for failure. */
void operations_prepare(site *here);

/* Zeroes the block's slots in those mailboxes. */
void operations_clear(const block *b);

/* Starts `reduction` unless it is 0, and carries out `request`. */
void operations_carry(block *b, unsigned request, unsigned reduction);

void carry_exchange(block *b);
void carry_multiply(block *b);

void flood_prepare(site *here);
void carry_flood(block *b);

void sweep_prepare(site *here);
void carry_sweep(block *b);

void reduction_prepare(site *here);
void reduction_start(block *b, unsigned request);
void carry_reduction(block *b);

/* Around the end of a round, these move a reduction that is under way one hop further. */
void reduction_post(block *b);
void reduction_deliver(block *b, int64_t carrier_bytes);

/* The rounds that the normal equations need before a solver starts. */
void setup_prepare(site *here);
void carry_setup(block *b);

/* ---- Shared by the above ---- */

/* A slot of `width` doubles for every seat and ghost. */
mailbox mailbox_for(site *here, size_t width, size_t stride);

/* Forms the seats' products by b->rule, and calls `work` with them in b->products. */
void with_products(block *b, int first, int end, kernel work);

static inline int64_t bytes_of(size_t doubles) {
    return (int64_t)(doubles * sizeof(double));
}

#endif
