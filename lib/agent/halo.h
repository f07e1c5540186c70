/* Carrying mailbox slots over the links that are cut between ranks. A posted slot crosses once to
 * each rank that holds a neighbour of its sender, batched with the rest of the round's. */
#ifndef AGENT_HALO_H
#define AGENT_HALO_H

#include "agent/site.h"

/* The slots that are posted in a round. */
typedef struct {
    const mailbox *box;
    const agenda *senders; /* NULL for everyone */
    int turn;
} shipment;

/* Allocates from the site's arena; check that for failure. `seat_of` is by agent. */
halo *halo_new(site *here, const int *seat_of);

/* Collectives: the first comes before any shipping, and ranks_disconnect after the last. */
void halo_connect(const halo *border);
void halo_ship(halo *border, const shipment *posted);

int64_t halo_bytes_sent(const halo *border);

#endif
