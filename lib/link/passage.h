/* The inside of `struct links`, and the parts of one message's passage. Private to link/. */
#ifndef LINK_PASSAGE_H
#define LINK_PASSAGE_H

#include "base/random.h"
#include "link/fate.h"
#include "link/mask.h"

#include <stdatomic.h>

/* Probabilities are out of 2^32. */
typedef uint32_t chance;

typedef struct {
    uint32_t receiver;
    chance loss; /* of the next transmission */
    chance after_delivery, after_loss;
} loss_state;

/* An agent's clock matters only when it sends, and only then does it look at what it has received.
 * A neighbour may be sending in that same round, so the end before the latest is kept too. */
typedef struct {
    _Atomic int64_t round, latest, previous;
} arrival;

typedef struct {
    int64_t round, start;
    int64_t slept; /* of the rounds before the start */
    rng draws;
} departure;

struct links {
    const struct subdomain *subdomain;
    const atomic_int *halt;
    rng seeded;
    chance sleep;
    int frame, delay;
    loss_state *states; /* by arc */
    arrival *arrivals;  /* by arc, ghosts' too */
    int64_t *clocks;    /* by local index: the latest end among its own messages */
    departure *latest;  /* by local index: for a sender that goes link by link */
    mailbox posted;

    const struct mask *mask; /* or NULL */
    bool outages_alone;
    stranding *stranded; /* by local index, if anything goes for good */
    atomic_bool *some_stranded;
};

/* Each store is released after the one above it, and the reader acquires them in the opposite
 * order. So whoever sees the new end also sees its round, and then the end before it. */
static inline void note_arrival(arrival *link, int64_t round, int64_t end) {
    const int64_t previous = atomic_load_explicit(&link->latest, memory_order_relaxed);
    atomic_store_explicit(&link->previous, previous, memory_order_relaxed);
    atomic_store_explicit(&link->round, round, memory_order_release);
    atomic_store_explicit(&link->latest, end, memory_order_release);
}

/* A broadcast may share its round with a message for that neighbour alone. */
static inline void extend_arrival(arrival *link, int64_t round, int64_t end) {
    if (atomic_load_explicit(&link->round, memory_order_relaxed) != round) {
        note_arrival(link, round, end);
    } else if (atomic_load_explicit(&link->latest, memory_order_relaxed) < end) {
        atomic_store_explicit(&link->latest, end, memory_order_release);
    }
}

static inline int64_t last_end_before(const arrival *link, int64_t round) {
    const int64_t latest = atomic_load_explicit(&link->latest, memory_order_acquire);
    const bool too_new = atomic_load_explicit(&link->round, memory_order_acquire) == round;
    const int64_t previous = atomic_load_explicit(&link->previous, memory_order_relaxed);
    return too_new ? previous : latest;
}

static inline bool happens(rng *draws, chance odds) {
    return rng_next(draws) >> 32 < odds;
}

static inline bool is_halted(const struct links *links) {
    return atomic_load_explicit(links->halt, memory_order_relaxed) != 0;
}

static inline int64_t later(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline rng draws_of_round(const struct links *links, int64_t round) {
    return rng_fork(links->seeded, (uint64_t)round);
}

static inline rng draws_of_agent(const struct links *links, rng of_round, int local) {
    return rng_fork(of_round, (uint64_t)links->subdomain->agent[local]);
}

static inline departure set_out(const struct links *links, int local, int64_t round, rng of_round,
                                persistence how) {
    const struct subdomain *subdomain = links->subdomain;
    departure leaving = {round, later(links->clocks[local], round), 0,
                         draws_of_agent(links, of_round, local)};
    for (int arc = subdomain->start[local], end = subdomain->start[local + 1]; arc < end; arc++) {
        leaving.start =
            later(leaving.start, last_end_before(&links->arrivals[subdomain->reverse[arc]], round));
    }
    rng draws = leaving.draws;
    while (links->sleep && how == RESEND && happens(&draws, links->sleep) && !is_halted(links)) {
        leaving.start++;
        leaving.slept++;
    }
    return leaving;
}

/* The same for each of an agent's messages in a round. */
static inline const departure *departure_of(const struct links *links, int local, int64_t round,
                                            persistence how) {
    departure *leaving = &links->latest[local];
    if (leaving->round != round || links->clocks[local] == 0) {
        *leaving = set_out(links, local, round, draws_of_round(links, round), how);
    }
    return leaving;
}

/* As mask_first_up, and notes a message that is stranded. */
static inline int64_t wait_for_link(const struct links *links, int local, int k, int64_t round) {
    const int64_t start = mask_first_up(links->mask, links->subdomain->start[local] + k, round);
    if (start < 0) {
        stranding_merge(&links->stranded[local],
                        &(stranding){~start + 1, links->subdomain->agent[local],
                                     subdomain_neighbour(links->subdomain, local, k)});
        atomic_store_explicit(links->some_stranded, true, memory_order_relaxed);
    }
    return start;
}

/* Far from the agent's own draws and from every other link's, and cheaper than a fork. */
static inline rng draws_of_link(rng of_agent, const loss_state *link) {
    return (rng){of_agent.state + ((uint64_t)link->receiver + 1) * UINT64_C(0xd1b54a32d192ed03)};
}

static inline int64_t frame_of(const struct links *links, int64_t bytes_left) {
    return links->frame && bytes_left > links->frame ? links->frame : bytes_left;
}

/* Returns how many transmissions of one frame were lost. */
static inline int64_t transmit(const struct links *links, loss_state *link, rng *draws,
                               persistence how) {
    int64_t lost = 0;
    chance loss = link->loss;
    for (; happens(draws, loss); loss = link->after_loss) {
        lost++;
        if (how == SEND_ONCE || is_halted(links)) {
            link->loss = link->after_loss;
            return lost;
        }
    }
    if (link->loss != link->after_delivery) { /* so that without bursts the line stays clean */
        link->loss = link->after_delivery;
    }
    return lost;
}

static inline fate carry(const struct links *links, const departure *leaving, int64_t start,
                         int arc, int64_t bytes, persistence how) {
    loss_state *link = &links->states[arc];
    rng draws = draws_of_link(leaving->draws, link);
    const int delay = links->delay ? rng_below(&draws, links->delay + 1) : 0;
    cost spent = {0};
    int64_t left = bytes;
    do {
        const int64_t frame = frame_of(links, left);
        const int64_t lost = transmit(links, link, &draws, how);
        const int64_t sent = how == RESEND ? lost + 1 : 1;
        cost_add(&spent, (cost){0, sent, sent * frame, lost});
        left -= frame;
    } while (left > 0 && !is_halted(links));
    const int64_t end = start + spent.messages + (how == RESEND ? delay : 0);
    note_arrival(&links->arrivals[arc], leaving->round, end);
    return (fate){spent, end, spent.lost ? LOST : delay};
}

/* The rounds beyond the one that a perfect link takes. */
static inline int64_t lateness(const departure *leaving, const fate *met, persistence how) {
    const int deliveries_late = how == SEND_ONCE && met->delay != LOST ? met->delay : 0;
    return leaving->slept + (met->end - leaving->start - 1) + deliveries_late;
}

#endif
