/* Slots that always hold the newest message to have arrived over each arc.
 *
 * Deliveries are numbered from 1. The sender's worker keeps the slot, losses and delays included,
 * so a receiver reads it in the same way whatever the links do. Each worker has a copy of this.
 *
 * An agent that sends only to all its neighbours writes one slot. They all read that slot, unless
 * stale links can leave each of them with a different message. */
#ifndef LINK_CHANNEL_H
#define LINK_CHANNEL_H

#include "link/meter.h"

typedef struct {
    uint32_t sent;  /* in which delivery; it wraps around */
    uint32_t count; /* 0 until there has been a message */
    double values[];
} message;

struct channel {
    const struct subdomain *subdomain;
    const int *source;     /* by the receiver's arc: the place of its slots in `arrived` */
    bool to_all;           /* agents write at their local index, and not at an arc */
    size_t lanes, stride;  /* a place has a slot of `stride` doubles for each lane */
    uint32_t deliveries;   /* so far */
    mailbox arrived, next; /* the two sides, which change places at each delivery */
    double *outgoing;      /* where agents write: the next side, or else the drafts */
    uint32_t *ids;         /* by slot, if they cost more than numbers: how many the message has */

    const struct mask *mask; /* or NULL */
    uint32_t *alike; /* under --broadcast, by agent and lane: how many values are for everyone; NULL
                        if all are */

    /* Where nothing is sent again, or links go one way. Agents then write drafts, and not the next
     * side itself. */
    double *in_flight; /* by the delivery that they are due in, modulo `horizon` */
    uint32_t horizon;
    uint32_t *seen; /* by the receiver's slot: `sent`, when it last took a step */
};

/* For messages of up to `length` doubles. */
struct channel channel_new(struct subdomain *subdomain, struct halo *halo, const struct mask *mask,
                           size_t length, bool to_all);

/* Makes room for `length` doubles, and keeps every message. Only for a lone worker, whose agents
 * write at their arcs. False if memory runs out. */
bool channel_widen(struct channel *channel, size_t length);

double channel_memory(const struct job *job, const extent *size, size_t length, bool to_all);

static inline size_t channel_slot(const struct channel *channel, int place, int lane) {
    return (size_t)place * channel->lanes + (size_t)lane;
}

/* Where an agent writes for the next delivery. It holds an older message unless `sent` says so. */
static inline message *channel_outgoing(const struct channel *channel, size_t slot) {
    return (message *)(channel->outgoing + slot * channel->stride);
}

/* What has arrived from the far end of an agent's own arc. */
static inline const message *channel_incoming(const struct channel *channel, int arc, int lane) {
    return (const message *)(channel->arrived.words +
                             channel_slot(channel, channel->source[arc], lane) * channel->stride);
}

/* Sends what some agents have written, and brings their arcs' slots on the next side up to date.
 * An agent that is down keeps what it has written for the next delivery. */
void channel_transmit(const struct channel *channel, struct meter *meter, int first, int end,
                      persistence how);

/* Adds to each arc of some agents the message that is already in its slot. */
void channel_tally(const struct channel *channel, const struct tally *tally, int first, int end);

/* Zeroes the first number that those arcs' slots show, before a transmission. */
void channel_forget(const struct channel *channel, int first, int end);

/* Ends a delivery, once the next side has been published. */
void channel_turn_over(struct channel *channel);

/* Where nothing is sent again: notes that an agent has taken a step. */
void channel_mark_seen(const struct channel *channel, int local);

#endif
