/* A channel's memory. */
#include "link/channel.h"

#include <string.h>

_Static_assert(sizeof(message) == sizeof(double), "the head of a slot is one word");

static bool has_drafts(const struct job *job) {
    return job->stale || job->links.changes.one_way;
}

/* Follows a change of `turn`, or of the memory. */
static void aim(struct channel *channel) {
    const size_t width = channel->lanes * channel->stride;
    channel->outgoing = channel_side(channel, channel->turn);
    channel->arrived = channel->drafts ? channel->arrived : channel_side(channel, !channel->turn);
    channel->posted = (mailbox){channel->drafts ? channel->arrived : channel->outgoing, width,
                                width, 1, .by_arc = channel->drafts || !channel->to_all};
}

static size_t words_of(const struct channel *channel, size_t places) {
    return places * channel->lanes * channel->stride;
}

static void enlist(const struct channel *channel) {
    mailbox side = channel->posted;
    side.by_arc = !channel->to_all;
    for (int turn = 0; turn < channel->side_count; turn++) {
        side.words = channel_side(channel, turn);
        subdomain_enlist(channel->subdomain, side, channel->drafts ? WRITTEN : POSTED);
    }
    subdomain_enlist(channel->subdomain, channel->posted, channel->drafts ? POSTED : UNLISTED);
}

struct channel channel_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const bool to_all = job_has(job, DCG_SENDS_TO_ALL);
    const size_t arcs = subdomain_arc_plane(subdomain);
    const size_t agents = subdomain->plane;
    const size_t lanes = (size_t)job_lanes(job);
    struct channel channel = {
        .subdomain = subdomain,
        .far_end = subdomain_ends(subdomain, FAR_END),
        .near_end = has_drafts(job) ? subdomain_ends(subdomain, NEAR_END) : NULL,
        .to_all = to_all,
        .drafts = has_drafts(job),
        .lanes = lanes,
        .stride = 1 + job->message_length,
        .dropped_bits = job->links.dropped_bits,
        .places = to_all ? agents : arcs,
        .side_count = has_drafts(job) ? flights_horizon(job) : 2,
        .flights = flights_new(subdomain, arcs * lanes),
        .wrote = SUBDOMAIN_NEW(subdomain, uint32_t, agents),
        .alike = job->links.broadcast && !to_all
                     ? SUBDOMAIN_NEW(subdomain, uint32_t, agents * lanes)
                     : NULL,
        .seen =
            messages_can_wait_unread(job) ? SUBDOMAIN_NEW(subdomain, uint32_t, arcs * lanes) : NULL,
        .awaited = SUBDOMAIN_NEW(subdomain, atomic_bool, 1),
        .news = SUBDOMAIN_NEW(subdomain, atomic_bool, agents)};
    channel.source = to_all && !channel.drafts ? channel.far_end : subdomain->reverse;
    channel.sides = SUBDOMAIN_NEW(subdomain, double,
                                  words_of(&channel, (size_t)channel.side_count * channel.places));
    channel.arrived =
        channel.drafts ? SUBDOMAIN_NEW(subdomain, double, words_of(&channel, arcs)) : NULL;
    channel.extra_bits = SUBDOMAIN_NEW(subdomain, int64_t, channel.places * lanes);
    aim(&channel);
    enlist(&channel);
    return channel;
}

double channel_memory(const struct job *job, const extent *size) {
    const bool to_all = job_has(job, DCG_SENDS_TO_ALL);
    const double written = to_all ? size->agents : size->arcs;
    const double slots = has_drafts(job)
                             ? flights_horizon(job) * written + extent_arc_slots(size, 1)
                         : to_all ? extent_slots(size, 2)
                                  : extent_arc_slots(size, 2);
    return job_lanes(job) * (8 * (1 + (double)job->message_length) * slots +
                             (8 + flights_bytes_per_inbox(job)) * size->arcs) +
           8 * size->arcs + 5 * size->agents;
}

static double *spread(const struct channel *wider, const double *words, size_t places,
                      size_t stride) {
    double *copy = SUBDOMAIN_NEW(wider->subdomain, double, words_of(wider, places));
    for (size_t slot = 0; slot < places * wider->lanes; slot++) {
        memcpy(copy + slot * wider->stride, words + slot * stride, stride * sizeof *words);
    }
    return copy;
}

void channel_widen(struct channel *channel, size_t length) {
    struct channel wider = *channel;
    wider.stride = 1 + length;
    wider.sides =
        spread(&wider, channel->sides, (size_t)wider.side_count * wider.places, channel->stride);
    if (channel->drafts) {
        wider.arrived = spread(&wider, channel->arrived, subdomain_arc_plane(channel->subdomain),
                               channel->stride);
    }
    *channel = wider;
    aim(channel);
}

void channel_turn_over(struct channel *channel) {
    channel->turn = channel->turn + 1 < channel->side_count ? channel->turn + 1 : 0;
    channel->flights.turn = channel->turn;
    channel->deliveries++;
    aim(channel);
}

void channel_mark_seen(const struct channel *channel, int first, int end, const bool *asleep) {
    const int *start = channel->subdomain->start;
    for (int local = first; local < end; local++) {
        const int end_arc = asleep && asleep[local] ? 0 : start[local + 1];
        for (int arc = start[local]; arc < end_arc; arc++) {
            for (int lane = 0; lane < (int)channel->lanes; lane++) {
                channel->seen[channel_slot(channel, arc, lane)] =
                    channel_incoming(channel, arc, lane)->sent;
            }
        }
    }
}
