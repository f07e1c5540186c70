#include "link/channel.h"

#include "link/rounding.h"

#include <string.h>

_Static_assert(sizeof(message) == sizeof(double), "the head of a slot is one word");

static bool has_drafts(const struct job *job) {
    return job->stale || job->links.changes.one_way;
}

struct channel channel_new(struct subdomain *subdomain, struct halo *halo, const struct mask *mask,
                           size_t length, bool to_all) {
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    const bool by_arc = !to_all || has_drafts(job);
    if (by_arc) {
        subdomain_pair_arcs(subdomain);
    }
    struct channel channel = {.subdomain = subdomain,
                              .source = by_arc ? subdomain->reverse : subdomain_far_ends(subdomain),
                              .to_all = to_all,
                              .lanes = (size_t)job_lanes(job),
                              .stride = 1 + length,
                              .mask = mask};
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
    if (job->links.broadcast && !to_all) {
        channel.alike = ARENA_NEW(memory, uint32_t, (size_t)subdomain->locals * channel.lanes);
    }
    if (has_drafts(job)) {
        channel.horizon = job->stale ? (uint32_t)job->links.delay + 1 : 1;
        channel.outgoing = ARENA_NEW(memory, double, width *written);
        channel.in_flight = ARENA_NEW(memory, double, channel.horizon *width *arcs);
        channel.seen = job->stale ? ARENA_NEW(memory, uint32_t, arcs * channel.lanes) : NULL;
    }
    return channel;
}

double channel_memory(const struct job *job, const extent *size, size_t length, bool to_all) {
    const double written = to_all ? size->agents : size->arcs;
    const double waiting =
        has_drafts(job) ? (job->stale * job->links.delay + 1) * size->arcs + written : 0;
    const double shown =
        to_all && !has_drafts(job) ? extent_slots(size, 2) : extent_arc_slots(size, 2);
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
static inline int64_t bytes_written(const struct channel *channel, uint32_t delivery, int place) {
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
    const uint32_t turn =
        channel->horizon > 1 ? delivery % channel->horizon : 0; /* a division is slow */
    return message_at(channel, channel->in_flight, slot * channel->horizon + turn);
}

/* A message that is due at the same time as an older one takes its place. */
static void launch(const struct channel *channel, uint32_t delivery, const message *written,
                   size_t slot, int delay) {
    if (delay != LOST && written->sent == delivery) {
        copy_message(due_in(channel, delivery + (uint32_t)delay, slot), written);
    }
}

static inline void update_slot(const struct channel *channel, uint32_t delivery, size_t slot) {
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

/* Whether all that an agent has written was for DCG_EVERYONE. Forgets that for the next delivery.
 */
static bool is_for_everyone(const struct channel *channel, int local) {
    const int *start = channel->subdomain->start;
    bool same = true;
    for (int lane = 0; channel->alike && lane < (int)channel->lanes; lane++) {
        uint32_t *alike = &channel->alike[channel_slot(channel, local, lane)];
        for (int arc = start[local]; arc < start[local + 1]; arc++) {
            const message *written = channel_outgoing(channel, channel_slot(channel, arc, lane));
            same &= written->sent != channel->deliveries + 1 || written->count == *alike;
        }
        *alike = 0;
    }
    return same;
}

/* Returns each neighbour's fate if the agent's message was a broadcast, and otherwise NULL. */
static const fate *try_broadcast(const struct channel *channel, struct meter *meter, int local,
                                 persistence how) {
    const struct subdomain *subdomain = channel->subdomain;
    if (subdomain_degree(subdomain, local) == 0 || !is_for_everyone(channel, local)) {
        return NULL;
    }
    const int64_t bytes = bytes_written(channel, channel->deliveries + 1,
                                        channel->to_all ? local : subdomain->start[local]);
    return bytes ? meter_broadcast(meter, local, bytes, how) : NULL;
}

static void keep_drafts(const struct channel *channel, int local) {
    const int *start = channel->subdomain->start;
    const size_t end = channel_slot(channel, channel->to_all ? local + 1 : start[local + 1], 0);
    for (size_t slot = channel_slot(channel, channel->to_all ? local : start[local], 0); slot < end;
         slot++) {
        message *draft = channel_outgoing(channel, slot);
        draft->sent += draft->sent == channel->deliveries + 1;
    }
}

/* Without a mask or a broadcast, `known` and `heard` are NULL. */
static inline void transmit_from(const struct channel *channel, struct meter *meter, int local,
                                 persistence how, const outlook *known, const fate *heard) {
    const uint32_t delivery = channel->deliveries + 1;
    const int *start = channel->subdomain->start;
    const int64_t common = channel->to_all ? bytes_written(channel, delivery, local) : 0;
    for (int k = 0, arc = start[local], end = start[local + 1]; arc < end; k++, arc++) {
        const int place = channel->to_all ? local : arc;
        const bool up = !known || known->links[k].out == DCG_LINK_UP;
        const int64_t bytes = !up || heard      ? 0
                              : channel->to_all ? common
                                                : bytes_written(channel, delivery, arc);
        const int delay = heard   ? heard[k].delay
                          : bytes ? meter_send(meter, local, k, bytes, how)
                                  : LOST;
        for (int lane = 0; channel->next.by_arc && lane < (int)channel->lanes; lane++) {
            if (channel->in_flight && up) {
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

__attribute__((noinline, flatten)) static void
transmit_on_air_or_mask(const struct channel *channel, struct meter *meter, int first, int end,
                        persistence how) {
    const bool broadcast = channel->subdomain->job->links.broadcast;
    for (int local = first; local < end; local++) {
        const outlook *known = links_outlook(channel->mask, local, meter->rounds, how);
        const bool down = known && known->down;
        transmit_from(channel, meter, local, how, known,
                      broadcast && !down ? try_broadcast(channel, meter, local, how) : NULL);
        if (down) {
            keep_drafts(channel, local);
        }
        if (known && channel->mask->weights.words) {
            channel->mask->weights.words[local] =
                channel->subdomain->job->mixing_share / (1 + known->degree);
        }
    }
}

__attribute__((flatten)) void channel_transmit(const struct channel *channel, struct meter *meter,
                                               int first, int end, persistence how) {
    const struct link_model *model = &channel->subdomain->job->links;
    /* A sender that resends meets the mask in the meter, unless some links never were. */
    if (model->broadcast || (channel->mask && channel->in_flight)) {
        transmit_on_air_or_mask(channel, meter, first, end, how);
        return;
    }
    for (int local = first; local < end; local++) {
        transmit_from(channel, meter, local, how, NULL, NULL);
    }
}

void channel_tally(const struct channel *channel, const struct tally *tally, int first, int end) {
    const int *start = channel->subdomain->start;
    for (int local = first; local < end; local++) {
        for (int arc = start[local]; arc < start[local + 1]; arc++) {
            const int place = channel->to_all ? local : arc;
            cost_add(&tally->arcs[arc],
                     (cost){.messages = 1,
                            .bytes = bytes_written(channel, channel->deliveries + 1, place)});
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
