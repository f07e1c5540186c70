/* A delivery through a channel. An agent that has not written for some time costs one test. */
#include "link/channel.h"

#include <string.h>

static message *message_at(const struct channel *channel, double *words, size_t slot) {
    return (message *)(words + slot * channel->stride);
}

/* Most messages are too short to repay a call. */
static void copy_message(message *to, const message *from) {
    *to = *from;
    if (from->count <= 2) {
        to->values[0] = from->values[0];
        to->values[from->count / 2] = from->values[from->count / 2];
    } else {
        memcpy(to->values, from->values, from->count * sizeof *from->values);
    }
}

static bool is_written(const struct channel *channel, size_t slot) {
    return channel_outgoing(channel, slot)->sent == channel->deliveries + 1;
}

static size_t first_slot(const struct channel *channel, int local) {
    return channel_slot(channel, channel->to_all ? local : channel->subdomain->start[local], 0);
}

int channel_withdraw(const struct channel *channel, int first, int end, int lane) {
    int count = 0;
    for (size_t slot = first_slot(channel, first) + (size_t)lane; slot < first_slot(channel, end);
         slot += channel->lanes) {
        if (is_written(channel, slot)) {
            channel_outgoing(channel, slot)->sent--;
            count++;
        }
    }
    return count;
}

/* The lanes of an arc travel side by side, as one message. Clears its `extra_bits`. */
static int64_t take_bytes(const struct channel *channel, int place) {
    int64_t bits = 0;
    for (int lane = 0; lane < (int)channel->lanes; lane++) {
        const size_t slot = channel_slot(channel, place, lane);
        const int64_t count = is_written(channel, slot) * channel_outgoing(channel, slot)->count;
        bits += count * (64 - channel->dropped_bits);
        if (channel->has_other_sizes && count > 0) {
            bits += channel->extra_bits[slot];
            channel->extra_bits[slot] = 0;
        }
    }
    return (bits + 7) / 8;
}

/* Whether all that an agent has written was for DCG_EVERYONE. Clears its `alike`. */
static bool is_for_everyone(const struct channel *channel, int local) {
    const int *start = channel->subdomain->start;
    bool same = true;
    for (int lane = 0; channel->alike && lane < (int)channel->lanes; lane++) {
        uint32_t *alike = &channel->alike[channel_slot(channel, local, lane)];
        for (int arc = start[local]; arc < start[local + 1]; arc++) {
            const size_t slot = channel_slot(channel, arc, lane);
            same &= !is_written(channel, slot) || channel_outgoing(channel, slot)->count == *alike;
        }
        *alike = 0;
    }
    return same;
}

static void load(const struct channel *channel, const struct volley *volley, int local) {
    const sender_range one = volley_part(volley, channel->subdomain, local, local + 1);
    const int64_t common = channel->to_all ? take_bytes(channel, local) : 0;
    for (int place = one.from; place < one.to; place++) {
        volley->bytes[place] =
            channel->to_all ? common : take_bytes(channel, volley->first_arc + place);
    }
    if (channel->subdomain->job->links.broadcast) {
        volley->to_everyone[local - volley->all.first] = is_for_everyone(channel, local);
    }
}

static void announce(const struct channel *channel, int arc) {
    atomic_store_explicit(&channel->news[channel->far_end[arc]], true, memory_order_relaxed);
}

/* In place: a slot that has no new message takes the last one from the other side. */
static void renew_slots(const struct channel *channel, const struct volley *volley, int local,
                        bool awaited) {
    const size_t end = first_slot(channel, local + 1);
    for (size_t slot = first_slot(channel, local); slot < end; slot++) {
        const message *last = message_at(channel, channel->arrived, slot);
        if (last->sent == channel->deliveries && !is_written(channel, slot)) {
            copy_message(channel_outgoing(channel, slot), last);
        }
    }
    const sender_range one = volley_part(volley, channel->subdomain, local, local + 1);
    for (int place = one.from; awaited && place < one.to; place++) {
        if (volley->bytes[place]) {
            announce(channel, volley->first_arc + place);
        }
    }
}

static void land_drafts(const struct channel *channel, const struct volley *volley, int lane,
                        bool awaited) {
    const int first = volley->first_arc;
    int64_t *turns = volley->left;
    for (int place = 0; place < volley->all.to; place++) {
        const int writer = channel->to_all ? channel->near_end[first + place] : first + place;
        const bool has_part =
            channel->lanes == 1 || is_written(channel, channel_slot(channel, writer, lane));
        turns[place] = has_part ? volley_arrival(volley, place) : LOST;
    }
    flights_land(&channel->flights,
                 (size_t)lane * subdomain_arc_plane(channel->subdomain) + (size_t)first,
                 volley->all.to, turns);
    int count = 0; /* they are listed first, since a branch on each could not be predicted */
    for (int place = 0; place < volley->all.to; place++) {
        volley->listed[count] = place;
        count += turns[place] != LOST;
    }
    for (int k = 0; k < count; k++) {
        const int arc = first + volley->listed[k];
        const int writer = channel->to_all ? channel->near_end[arc] : arc;
        copy_message(message_at(channel, channel->arrived, channel_slot(channel, arc, lane)),
                     message_at(channel, channel_side(channel, (int)turns[arc - first]),
                                channel_slot(channel, writer, lane)));
        if (awaited) {
            announce(channel, arc);
        }
    }
}

static void keep_drafts(const struct channel *channel, int local) {
    double *next = channel_side(channel, (channel->turn + 1) % channel->side_count);
    for (size_t slot = first_slot(channel, local); slot < first_slot(channel, local + 1); slot++) {
        if (is_written(channel, slot)) {
            message *kept = message_at(channel, next, slot);
            memmove(kept, channel_outgoing(channel, slot), channel->stride * sizeof(double));
            kept->sent++;
        }
    }
    channel->wrote[local]++;
}

/* How many deliveries have followed the one for which an agent last wrote. */
static uint32_t silence_of(const struct channel *channel, int local) {
    return channel->deliveries + 1 - channel->wrote[local];
}

static bool any_has_written(const struct channel *channel, int first, int end) {
    int any = 0;
    for (int local = first; local < end; local++) {
        any |= silence_of(channel, local) <= 1;
    }
    return any;
}

__attribute__((flatten)) void channel_transmit(const struct channel *channel, struct meter *meter,
                                               const struct mask *mask, int first, int end,
                                               persistence how) {
    const struct channel copy = *channel; /* which no store can alias */
    const bool all_matter = copy.flights.youth || (mask && mask->weights.words);
    if (!all_matter && !any_has_written(&copy, first, end)) {
        return;
    }
    while (!all_matter && silence_of(&copy, first) > 1) {
        first++;
    }
    while (!all_matter && silence_of(&copy, end - 1) > 1) {
        end--;
    }
    const bool can_be_down = how == SEND_ONCE && mask && mask->plan->stops_agents;
    const bool awaited = atomic_load_explicit(copy.awaited, memory_order_relaxed);
    const struct volley *volley = meter_open(meter, first, end, 0, how);
    for (int local = first; local < end; local++) {
        if (silence_of(&copy, local) == 0 &&
            !(can_be_down && mask_is_down(mask, local, volley->round))) {
            load(&copy, volley, local);
        }
    }
    meter_send(meter, OWN_MESSAGE);
    const struct volley sent = *volley;
    for (int lane = 0; copy.drafts && lane < (int)copy.lanes; lane++) {
        land_drafts(&copy, &sent, lane, awaited);
    }
    for (int local = first; local < end; local++) {
        const uint32_t silence = silence_of(&copy, local);
        if (!copy.drafts && silence <= 1) {
            renew_slots(&copy, &sent, local, awaited);
        }
        if (can_be_down && silence == 0 && mask_is_down(mask, local, sent.round)) {
            keep_drafts(&copy, local);
        }
    }
}
