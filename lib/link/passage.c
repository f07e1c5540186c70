#include "link/passage.h"

#include "base/vector.h"

#include <string.h>

/* The barrier publishes the flag for earlier rounds. To see this round's early does no harm. */
static bool some_are_late(const struct links *links) {
    return atomic_load_explicit(links->some_late, memory_order_relaxed);
}

/* The side that a round writes. The one before has written the other. */
static int64_t *ends_of(const struct links *links, int64_t round) {
    return (int64_t *)links_arrivals(links, round)->words;
}

int64_t wait_for_link(const struct links *links, struct volley *volley, int place, int64_t round) {
    const int arc = volley->first_arc + place;
    const int64_t start = mask_first_up(links->mask, arc, round);
    if (start < 0) {
        stranding_merge(&volley->stranded, &(stranding){~start + 1, (int)links->sender[arc],
                                                        (int)links->receiver[arc]});
    }
    return start;
}

static int64_t rounds_slept(const struct links *links, const struct volley *volley,
                            sender_range one) {
    const int agent = links->subdomain->agent[one.first];
    int64_t slept = links->slowness ? links->slowness[agent] - 1 : 0;
    int place = one.from;
    while (links->sleep && place < one.to && volley->bytes[place] == 0) {
        place++;
    }
    if (links->sleep && place < one.to) { /* the draws may be many, so only a sender makes them */
        rng draws = draws_of_agent(links, volley->round, (uint64_t)agent);
        while (happens(&draws, links->sleep) && !links_have_given_up(links)) {
            slept++;
        }
    }
    return slept;
}

void set_out(const struct links *links, struct volley *volley, sender_range some) {
    const struct volley own = *volley;
    const int64_t *ends = ends_of(links, own.round - 1);
    const int *reverse = links->subdomain->reverse;
    const bool sleeps = (links->sleep || links->slowness) && own.how == RESEND;
    if (!sleeps && !some_are_late(links)) {
        for (int place = some.from; place < some.to; place++) {
            own.start[place] = own.round;
            own.late[place] = 0;
        }
        return;
    }
    for (int local = some.first; local < some.end; local++) {
        const sender_range one = volley_part(&own, links->subdomain, local, local + 1);
        int64_t clock = own.round;
        for (int arc = own.first_arc + one.from; arc < own.first_arc + one.to; arc++) {
            clock = larger(clock, larger(ends[arc], ends[reverse[arc]]));
        }
        const int64_t slept = sleeps ? rounds_slept(links, volley, one) : 0;
        for (int place = one.from; place < one.to; place++) {
            own.start[place] = clock + slept;
            own.late[place] = slept;
        }
    }
}

WIDEST static void raise_ends(int64_t *restrict ends, const int64_t *restrict ended, int count) {
    for (int k = 0; k < count; k++) {
        ends[k] = larger(ends[k], ended[k]);
    }
}

void note_ends(const struct links *links, struct volley *volley, sender_range some,
               int64_t latest) {
    volley->latest = larger(volley->latest, latest);
    if (latest <= volley->round + 1) {
        return;
    }
    if (!some_are_late(links)) {
        atomic_store_explicit(links->some_late, true, memory_order_relaxed);
    }
    raise_ends(ends_of(links, volley->round) + volley->first_arc + some.from,
               volley->start + some.from, some.to - some.from);
}

void links_find_sleepers(const struct links *links, int first, int end, int64_t round,
                         bool *asleep) {
    const struct links copy = *links; /* which no store can alias */
    const int *agent = links->subdomain->agent;
    for (int local = first; local < end; local++) {
        const int factor = copy.slowness ? copy.slowness[agent[local]] : 1;
        asleep[local] = factor > 1 && (round + 1) % factor != 0;
    }
    for (int local = first; copy.sleep && local < end; local++) {
        rng draws = draws_of_agent(&copy, round, (uint64_t)agent[local]);
        asleep[local] |= happens(&draws, copy.sleep);
    }
    for (int local = first; copy.mask && local < end; local++) {
        asleep[local] |= mask_is_down(copy.mask, local, round);
    }
}

bool links_are_prompt(const struct links *links, int64_t bytes) {
    return links->steady_but_for_frames && bytes <= links->frame && !some_are_late(links);
}

void links_end_round(const struct links *links, int first, int end, int64_t round) {
    const int *start = links->subdomain->start;
    if (some_are_late(links)) {
        memcpy(ends_of(links, round + 1) + start[first], ends_of(links, round) + start[first],
               (size_t)(start[end] - start[first]) * sizeof(int64_t));
    }
}
