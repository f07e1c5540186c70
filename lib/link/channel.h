/* Slots that always hold the newest message to have arrived over each arc.
 *
 * Deliveries are numbered from 1. The sender's worker keeps the slot, losses and delays included,
 * so a receiver reads it in the same way whatever the links do. Each worker has a copy of this.
 *
 * Agents write at their arcs, or once at their local index if they send only to all. They write on
 * one of several sides, in turn. Where every message arrives, their neighbours read the last side
 * in place. Otherwise the sides hold drafts, and one that arrives is copied to its arc's slot. */
#ifndef LINK_CHANNEL_H
#define LINK_CHANNEL_H

#include "link/flights.h"
#include "link/meter.h"

typedef struct {
    uint32_t sent;  /* in which delivery; it wraps around */
    uint32_t count; /* 0 until there has been a message */
    double values[];
} message;

struct channel {
    const struct subdomain *subdomain;
    const int *far_end, *near_end; /* by arc: a local index; the second only with drafts */
    const int *source;             /* by the receiver's arc: the place of its slots in `arrived` */
    bool to_all, drafts;
    size_t lanes, stride; /* a place has a slot of `stride` doubles for each lane */
    uint32_t deliveries;  /* the number of the last */

    double *sides;
    size_t places; /* on each side */
    int side_count, turn;
    double *outgoing, *arrived;
    mailbox posted; /* what the next delivery fills */
    flights flights;

    uint32_t *wrote; /* by local index: for which delivery it last wrote anything */
    int dropped_bits;

    /* By slot: the bits of its next message, less those of as many plain numbers. It is not read
     * until one of this worker's agents has sent something of another size. */
    int64_t *extra_bits;
    bool has_other_sizes;

    /* Under --broadcast, by agent and lane: how many values are for everyone. NULL if all are. */
    uint32_t *alike;

    /* By the receiver's slot, if a message can wait unread: `sent`, when it last took a step. */
    uint32_t *seen;

    /* Once any agent has waited for a message, a message that arrives sets its receiver's `news`.
     * Barriers lie between the writers and the readers of both. */
    atomic_bool *awaited, *news;
};

static inline bool messages_can_wait_unread(const struct job *job) {
    return job_has_sleepers(job) || flights_horizon(job) > 1;
}

struct channel channel_new(const struct subdomain *subdomain);

/* Makes room for `length` doubles, and keeps every message. Only for a lone worker. */
void channel_widen(struct channel *channel, size_t length);

double channel_memory(const struct job *job, const extent *size);

static inline size_t channel_slot(const struct channel *channel, int place, int lane) {
    return (size_t)place * channel->lanes + (size_t)lane;
}

static inline double *channel_side(const struct channel *channel, int turn) {
    return channel->sides + (size_t)turn * channel->places * channel->lanes * channel->stride;
}

/* Where an agent writes for the next delivery. It holds an older message unless `sent` says so. */
static inline message *channel_outgoing(const struct channel *channel, size_t slot) {
    return (message *)(channel->outgoing + slot * channel->stride);
}

/* What has arrived from the far end of an agent's own arc. */
static inline const message *channel_incoming(const struct channel *channel, int arc, int lane) {
    return (const message *)(channel->arrived +
                             channel_slot(channel, channel->source[arc], lane) * channel->stride);
}

/* Whether that is new since the receiver's last step, unless it is empty. */
static inline bool channel_is_fresh(const struct channel *channel, int arc, int lane) {
    const message *in = channel_incoming(channel, arc, lane);
    return channel->seen ? channel->seen[channel_slot(channel, arc, lane)] != in->sent
                         : in->sent == channel->deliveries;
}

/* Sends what some agents have written, and brings their arcs' slots up to date. An agent that is
 * down keeps what it has written for the next delivery. */
void channel_transmit(const struct channel *channel, struct meter *meter, const struct mask *mask,
                      int first, int end, persistence how);

/* Takes back what some agents have written in a lane. Returns the number of slots. */
int channel_withdraw(const struct channel *channel, int first, int end, int lane);

/* Ends a delivery, once `posted` has been published. */
void channel_turn_over(struct channel *channel);

/* Notes in `seen` that some agents have taken a step, but for any that are `asleep`. */
void channel_mark_seen(const struct channel *channel, int first, int end, const bool *asleep);

#endif
