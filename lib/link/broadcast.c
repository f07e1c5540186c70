/* A broadcast that is resent. Each frame is transmitted until every neighbour has heard it. One
 * that is sent once needs no code here: each neighbour hears what it would have heard alone. */
#include "link/passage.h"

typedef struct {
    const struct links *links;
    struct volley *volley; /* in which `left` says whether a neighbour needs the frame */
    sender_range one;
    rng draws;
    int64_t clock;
    cost sent;
} broadcast;

/* Moves the clock on to a round in which a neighbour that needs the frame can hear it. False if one
 * of them never will. */
static bool wait_for_listener(broadcast *air) {
    int64_t soonest = NEVER;
    for (int place = air->one.from; place < air->one.to; place++) {
        if (air->volley->left[place]) {
            const int64_t round = wait_for_link(air->links, air->volley, place, air->clock);
            if (round < 0) {
                air->clock = ~round + 1;
                return false;
            }
            soonest = round < soonest ? round : soonest;
        }
    }
    air->clock = soonest;
    return true;
}

/* Returns how many neighbours have heard the frame for the first time. */
static int transmit_frame(broadcast *air, int64_t frame) {
    const struct links *links = air->links;
    const struct volley *volley = air->volley;
    const int64_t now = air->clock++;
    const rng attempt = rng_fork(air->draws, (uint64_t)air->sent.messages + 1);
    int served = 0;
    cost_add(&air->sent, (cost){0, 1, frame, 0});
    for (int place = air->one.from; place < air->one.to; place++) {
        const int arc = volley->first_arc + place;
        if (links->mask && mask_first_up(links->mask, arc, now) != now) {
            continue;
        }
        rng draws = draws_of_link(attempt, links->receiver[arc]);
        const int64_t missed = is_lost(links, arc, &draws, true) & volley->left[place];
        volley->transmissions[place]++;
        volley->carried[place] += frame;
        volley->lost[place] += missed;
        air->sent.lost += missed;
        served += (int)(volley->left[place] - missed);
        volley->left[place] = missed;
    }
    return served;
}

static void resend(broadcast *air, int64_t bytes) {
    const struct links *links = air->links;
    for (int64_t left = bytes; left > 0 && !links_have_given_up(links);
         left -= frame_of(links, left)) {
        int waiting = 0;
        for (int place = air->one.from; place < air->one.to; place++) {
            air->volley->left[place] = air->volley->bytes[place] > 0;
            waiting += air->volley->bytes[place] > 0;
        }
        while (waiting > 0 && !links_have_given_up(links)) {
            if (links->mask && !wait_for_listener(air)) {
                return;
            }
            waiting -= transmit_frame(air, frame_of(links, left));
        }
    }
    rng draws = rng_fork(air->draws, 0);
    air->clock += links->delay ? rng_below(&draws, links->delay + 1) : 0;
}

cost links_rebroadcast(const struct links *links, struct volley *volley, sender_range one) {
    int64_t bytes = 0;
    for (int place = one.from; place < one.to; place++) {
        bytes = larger(bytes, volley->bytes[place]);
        volley->transmissions[place] = volley->carried[place] = volley->lost[place] = 0;
        volley->late[place] = 0;
        volley->delay[place] = LOST;
    }
    if (bytes == 0) {
        return (cost){0};
    }
    set_out(links, volley, one);
    const int64_t start = volley->start[one.from];
    const uint32_t agent = links->sender[volley->first_arc + one.from];
    broadcast air = {links, volley, one, draws_of_agent(links, volley->round, agent), start, {0}};
    resend(&air, bytes);
    air.sent.rounds = volley->late[one.from] + air.clock - start - 1;
    for (int place = one.from; place < one.to; place++) {
        const bool takes_part = volley->bytes[place] > 0;
        volley->late[place] = takes_part ? air.sent.rounds : 0;
        volley->start[place] = takes_part ? air.clock : 0;
        volley->delay[place] = takes_part && !volley->left[place] ? 0 : LOST;
    }
    note_ends(links, volley, one, air.clock);
    return air.sent;
}
