/* One transmission of each frame, which every neighbour hears or loses on its own. */
#include "link/links.h"
#include "link/passage.h"

typedef struct {
    struct links *links;
    int local, degree;
    const link_view *views; /* by neighbour, or NULL: those that are not up take no part */
    const departure *leaving;
    fate *heard; /* by neighbour */
    fate sent;
} broadcast;

static bool takes_part(const broadcast *air, int k) {
    return !air->views || air->views[k].out == DCG_LINK_UP;
}

/* Each neighbour's draws are those that a message of its own would have had. */
static void send_once(broadcast *air, int64_t bytes) {
    const int first = air->links->subdomain->start[air->local];
    for (int k = 0; k < air->degree; k++) {
        if (takes_part(air, k)) {
            const fate met = air->heard[k] =
                carry(air->links, air->leaving, air->leaving->start, first + k, bytes, SEND_ONCE);
            air->sent.spent =
                (cost){0, met.spent.messages, bytes, air->sent.spent.lost + met.spent.lost};
            air->sent.end = met.end;
        }
    }
}

static bool needs_frame(const broadcast *air, int k) {
    return takes_part(air, k) && air->heard[k].delay == LOST;
}

/* Moves the clock on to a round in which a neighbour that needs the frame can hear it. False if one
 * of them never will. */
static bool wait_for_listener(broadcast *air) {
    int64_t soonest = NEVER;
    for (int k = 0; k < air->degree; k++) {
        if (needs_frame(air, k)) {
            const int64_t round = wait_for_link(air->links, air->local, k, air->sent.end);
            if (round < 0) {
                air->sent.end = ~round + 1;
                return false;
            }
            soonest = round < soonest ? round : soonest;
        }
    }
    air->sent.end = soonest;
    return true;
}

/* Returns how many neighbours have heard the frame for the first time. */
static int transmit_frame(broadcast *air, int64_t frame) {
    const struct links *links = air->links;
    const int first = links->subdomain->start[air->local];
    loss_state *states = &links->states[first];
    const int64_t now = air->sent.end++;
    const rng attempt = rng_fork(air->leaving->draws, (uint64_t)air->sent.spent.messages + 1);
    int served = 0;
    cost_add(&air->sent.spent, (cost){0, 1, frame, 0});
    for (int k = 0; k < air->degree; k++) {
        if (links->mask && mask_first_up(links->mask, first + k, now) != now) {
            continue;
        }
        rng draws = draws_of_link(attempt, &states[k]);
        const bool needed = needs_frame(air, k);
        const bool missed = transmit(links, &states[k], &draws, SEND_ONCE) && needed;
        cost_add(&air->heard[k].spent, (cost){0, 1, frame, missed});
        air->heard[k].delay = missed ? LOST : 0;
        air->sent.spent.lost += missed;
        served += needed && !missed;
    }
    return served;
}

static void resend(broadcast *air, int64_t bytes) {
    const struct links *links = air->links;
    air->sent.end = air->leaving->start;
    for (int64_t left = bytes; left > 0 && !is_halted(links);) {
        const int64_t frame = frame_of(links, left);
        int waiting = 0;
        for (int k = 0; k < air->degree; k++) {
            air->heard[k].delay = LOST;
            waiting += takes_part(air, k);
        }
        while (waiting > 0 && !is_halted(links)) {
            if (links->mask && !wait_for_listener(air)) {
                return;
            }
            waiting -= transmit_frame(air, frame);
        }
        left -= frame;
    }
    rng draws = rng_fork(air->leaving->draws, 0);
    air->sent.end += links->delay ? rng_below(&draws, links->delay + 1) : 0;
    for (int k = 0; k < air->degree; k++) {
        if (takes_part(air, k)) {
            extend_arrival(&links->arrivals[links->subdomain->start[air->local] + k],
                           air->leaving->round, air->sent.end);
        }
    }
}

fate links_broadcast(struct links *links, int local, int64_t round, int64_t bytes, persistence how,
                     fate *heard) {
    const outlook *known = links_outlook(links->mask, local, round, how);
    broadcast air = {.links = links,
                     .local = local,
                     .degree = subdomain_degree(links->subdomain, local),
                     .views = known ? known->links : NULL,
                     .leaving = departure_of(links, local, round, how),
                     .heard = heard};
    for (int k = 0; k < air.degree; k++) {
        heard[k] = (fate){.delay = LOST};
    }
    (how == RESEND ? resend : send_once)(&air, bytes);
    for (int k = 0; k < air.degree; k++) {
        heard[k].end = air.sent.end;
        heard[k].spent.rounds = takes_part(&air, k) ? lateness(air.leaving, &heard[k], how) : 0;
    }
    links->clocks[local] = later(links->clocks[local], air.sent.end);
    return air.sent;
}
