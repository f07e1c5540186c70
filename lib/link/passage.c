#include "link/passage.h"

#include "base/vector.h"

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
