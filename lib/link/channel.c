#include "link/channel.h"

#include "link/rounding.h"

#include <string.h>

_Static_assert(sizeof(message) == sizeof(double), "the head of a slot is one word");

static const int *find_senders(const struct subdomain *subdomain) {
    int *sender = ARENA_NEW(subdomain->memory, int, subdomain_arcs(subdomain));
    for (int local = 0; sender && local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            sender[subdomain->start[local] + k] =
                subdomain->local_of[subdomain_neighbour(subdomain, local, k)];
        }
    }
    return sender;
}

struct channel channel_new(struct subdomain *subdomain, struct halo *halo, size_t length,
                           bool to_all) {
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    const bool by_arc = !to_all || job->stale;
    if (by_arc) {
        subdomain_pair_arcs(subdomain);
    }
    struct channel channel = {.subdomain = subdomain,
                              .source = by_arc ? subdomain->reverse : find_senders(subdomain),
                              .to_all = to_all,
                              .lanes = (size_t)job_lanes(job),
                              .stride = 1 + length};
    const size_t arcs = (size_t)subdomain_arcs(subdomain);
    const size_t written = to_all ? (size_t)subdomain->locals : arcs;
    const size_t width = channel.lanes * channel.stride;
    const size_t words = width * (by_arc ? arcs + (size_t)subdomain->ghost_arcs
                                         : written + (size_t)subdomain->ghosts);
    channel.arrived = channel.next = (mailbox){NULL, width, width, 1, .by_arc = by_arc};
    channel.arrived.words = ARENA_NEW(memory, double, words);
    channel.outgoing = channel.next.words = ARENA_NEW(memory, double, words);
    halo_reserve(halo, &channel.next);
    if (job->links.dropped_bits) {
        channel.ids = ARENA_NEW(memory, uint32_t, written * channel.lanes);
    }
    if (job->stale) {
        channel.horizon = (uint32_t)job->links.delay + 1;
        channel.outgoing = ARENA_NEW(memory, double, width *written);
        channel.in_flight = ARENA_NEW(memory, double, channel.horizon *width *arcs);
        channel.seen = ARENA_NEW(memory, uint32_t, arcs * channel.lanes);
    }
    return channel;
}

double channel_memory(const struct job *job, const extent *size, size_t length, bool to_all) {
    const double written = to_all ? size->agents : size->arcs;
    const double waiting = job->stale ? (job->links.delay + 1) * size->arcs + written : 0;
    const double shown = to_all && !job->stale ? extent_slots(size, 2) : extent_arc_slots(size, 2);
    return job_lanes(job) * (8 * (1 + (double)length) * (shown + waiting) + 8 * size->arcs) +
           4 * size->arcs;
}

static message *message_at(const struct channel *channel, double *words, size_t slot) {
    return (message *)(words + slot * channel->stride);
}

static void copy_message(message *to, const message *from) {
    memcpy(to, from, sizeof *from + from->count * sizeof *from->values);
}

static bool is_newer(const message *one, const message *other) {
    return one->count > 0 && (int32_t)(one->sent - other->sent) > 0;
}

/* The lanes of an arc travel side by side, as one message. */
static int64_t bytes_written(const struct channel *channel, uint32_t delivery, int place) {
    size_t count = 0;
    size_t ids = 0;
    for (int lane = 0; lane < (int)channel->lanes; lane++) {
        const size_t slot = channel_slot(channel, place, lane);
        const message *written = channel_outgoing(channel, slot);
        if (written->sent == delivery) {
            count += written->count;
            ids += channel->ids ? channel->ids[slot] : 0;
        }
    }
    return link_bytes(&channel->subdomain->job->links, count - ids, ids);
}

static message *due_in(const struct channel *channel, uint32_t delivery, size_t slot) {
    return message_at(channel, channel->in_flight,
                      slot * channel->horizon + delivery % channel->horizon);
}

/* A message that is due at the same time as an older one takes its place. */
static void launch(const struct channel *channel, uint32_t delivery, const message *written,
                   size_t slot, int delay) {
    if (delay != LOST && written->sent == delivery) {
        copy_message(due_in(channel, delivery + (uint32_t)delay, slot), written);
    }
}

static void update_slot(const struct channel *channel, uint32_t delivery, size_t slot) {
    message *shown = message_at(channel, channel->next.words, slot);
    const message *before = message_at(channel, channel->arrived.words, slot);
    message *due = channel->in_flight ? due_in(channel, delivery, slot) : NULL;
    if (due && is_newer(due, before)) {
        copy_message(shown, due);
    } else if (is_newer(before, shown)) {
        copy_message(shown, before);
    }
    if (due) {
        due->count = 0;
    }
}

void channel_transmit(const struct channel *channel, struct meter *meter, int first, int end,
                      persistence how) {
    const uint32_t delivery = channel->deliveries + 1;
    const int *start = channel->subdomain->start;
    for (int local = first; local < end; local++) {
        for (int arc = start[local]; arc < start[local + 1]; arc++) {
            const int place = channel->to_all ? local : arc;
            const int64_t bytes = bytes_written(channel, delivery, place);
            const int delay =
                bytes ? meter_send(meter, local, arc - start[local], bytes, how) : LOST;
            for (int lane = 0; channel->next.by_arc && lane < (int)channel->lanes; lane++) {
                if (channel->in_flight) {
                    launch(channel, delivery,
                           channel_outgoing(channel, channel_slot(channel, place, lane)),
                           channel_slot(channel, arc, lane), how == RESEND ? 0 : delay);
                }
                update_slot(channel, delivery, channel_slot(channel, arc, lane));
            }
        }
        for (int lane = 0; !channel->next.by_arc && lane < (int)channel->lanes; lane++) {
            update_slot(channel, delivery, channel_slot(channel, local, lane));
        }
    }
}

void channel_forget(const struct channel *channel, int first, int end) {
    const int *start = channel->subdomain->start;
    const size_t last = channel_slot(channel, start[end], 0);
    for (size_t slot = channel_slot(channel, start[first], 0); slot < last; slot++) {
        message_at(channel, channel->arrived.words, slot)->values[0] = 0;
        message_at(channel, channel->next.words, slot)->values[0] = 0;
    }
}

void channel_turn_over(struct channel *channel) {
    const mailbox arrived = channel->next;
    channel->next = channel->arrived;
    channel->arrived = arrived;
    channel->outgoing = channel->in_flight ? channel->outgoing : channel->next.words;
    channel->deliveries++;
}

void channel_mark_seen(const struct channel *channel, int local) {
    const int *start = channel->subdomain->start;
    for (int arc = start[local]; arc < start[local + 1]; arc++) {
        for (int lane = 0; lane < (int)channel->lanes; lane++) {
            channel->seen[channel_slot(channel, arc, lane)] =
                channel_incoming(channel, arc, lane)->sent;
        }
    }
}
