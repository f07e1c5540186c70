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

static inline product_rule outbox_times(const outbox *box, const struct matrix *matrix,
                                        bool magnitudes) {
    return (product_rule){
        matrix, {box->own, box->sent.words}, box->plane, box->sent.word_stride, magnitudes};
}

/* Writes some agents' products into another outbox, for every lane. */
void outbox_forward(const product_rule *rule, const stretch *agents, const outbox *into);

#endif
