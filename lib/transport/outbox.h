/* A value from each lane for all its neighbours, and the products that are made of such values. */
#ifndef TRANSPORT_OUTBOX_H
#define TRANSPORT_OUTBOX_H

#include "transport/transport.h"

typedef struct {
    double *own;  /* planes, which the agents write */
    size_t plane; /* their size */
    mailbox sent; /* the same planes, unless links round what they carry */
} outbox;

outbox outbox_new(const struct subdomain *subdomain);
double outbox_memory(const struct job *job, const extent *size, int count);

/* Makes some agents' values ready for their neighbours to read. The caller meters the messages. */
void outbox_seal(const outbox *box, const struct worker *worker, const stretch *agents);

/* A step_inputs context for `outbox_multiply`. */
typedef struct {
    const struct matrix *matrix;
    const outbox *box;
    bool magnitudes;
} product_rule;

void outbox_multiply(const void *rule, int lane, int first, int end, double *products);

/* Writes some agents' products into another outbox, for every lane. */
void outbox_forward(const product_rule *rule, const stretch *agents, const outbox *into);

/* dcg_inbox with stale values, for a neighbour that exists. */
double stale_inbox(const dcg_agent *me, int neighbour);

#endif
