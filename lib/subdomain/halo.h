/* Carrying mailbox slots over the links that are cut between ranks. A slot crosses once to each
 * rank that reads it, batched with the rest of the round's. On a single rank the halo is NULL. */
#ifndef SUBDOMAIN_HALO_H
#define SUBDOMAIN_HALO_H

#include "subdomain/schedule.h"

/* The slots that are posted in a round. */
typedef struct {
    const mailbox *box;
    const struct schedule *senders; /* NULL for every slot */
    int turn;
} shipment;

/* For peer p, the ascending slots[start[p]] .. slots[start[p + 1] - 1]. */
typedef struct {
    int *start, *slots;
} slot_list;

typedef struct {
    slot_list agents, arcs;
    peer_buffer buffer;
} halo_route;

struct halo {
    int peer_count, *peers;
    halo_route out, in;
    int64_t bytes_sent;
};

/* Has room for the mailboxes that have been enlisted as POSTED, so it is made last. */
struct halo *halo_new(const struct subdomain *subdomain);

/* A collective. */
void halo_ship(struct halo *halo, const shipment *posted);

#endif
