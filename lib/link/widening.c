/* Making room in a channel for longer messages. */
#include "link/channel.h"

#include <string.h>

static double *spread(const struct channel *channel, const double *words, size_t places,
                      size_t stride) {
    const size_t slots = places * channel->lanes;
    double *wider = ARENA_NEW(channel->subdomain->memory, double, slots *stride);
    for (size_t slot = 0; wider && slot < slots; slot++) {
        memcpy(wider + slot * stride, words + slot * channel->stride,
               channel->stride * sizeof *words);
    }
    return wider;
}

bool channel_widen(struct channel *channel, size_t length) {
    const size_t arcs = (size_t)subdomain_arcs(channel->subdomain);
    struct channel wider = *channel;
    wider.stride = 1 + length;
    wider.next.width = wider.next.slot_stride = wider.lanes * wider.stride;
    wider.arrived = wider.next;
    wider.arrived.words = spread(channel, channel->arrived.words, arcs, wider.stride);
    wider.outgoing = wider.next.words = spread(channel, channel->next.words, arcs, wider.stride);
    if (channel->in_flight) {
        wider.outgoing = spread(channel, channel->outgoing, arcs, wider.stride);
        wider.in_flight =
            spread(channel, channel->in_flight, channel->horizon * arcs, wider.stride);
    }
    if (channel->subdomain->memory->failed) {
        return false;
    }
    *channel = wider;
    return true;
}
