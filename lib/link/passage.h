/* The parts of a message's passage. Private to link/. */
#ifndef LINK_PASSAGE_H
#define LINK_PASSAGE_H

#include "link/links.h"

static inline bool happens(rng *draws, chance odds) {
    return rng_next(draws) >> 32 < odds;
}

static inline rng draws_of_agent(const struct links *links, int64_t round, uint64_t agent) {
    return rng_fork(rng_fork(links->seeded, (uint64_t)round), agent);
}

/* Far from the agent's own draws and from every other link's, and cheaper than a fork. */
static inline rng draws_of_link(rng of_agent, uint64_t receiver) {
    return (rng){of_agent.state + (receiver + 1) * UINT64_C(0xd1b54a32d192ed03)};
}

static inline int64_t frame_of(const struct links *links, int64_t bytes_left) {
    return bytes_left > links->frame ? links->frame : bytes_left;
}

/* Takes one step of an arc's chain of losses, unless nothing is `sent`. */
static inline bool is_lost(const struct links *links, int arc, rng *draws, bool sent) {
    const chance loss = links->loss[arc];
    const bool lost = happens(draws, loss) & sent;
    if (links->after_delivery) {
        const chance after_delivery = links->after_delivery[arc];
        links->loss[arc] = lost ? links->after_loss : sent ? after_delivery : loss;
    }
    return lost;
}

/* Sets the `start` of each message by its sender's clock, and its `late` to the rounds slept. */
void set_out(const struct links *links, struct volley *volley, sender_range some);

/* As mask_first_up, and notes a message that is stranded. */
int64_t wait_for_link(const struct links *links, struct volley *volley, int place, int64_t round);

/* Moves the clocks. Each message's end has taken the place of its `start`. */
void note_ends(const struct links *links, struct volley *volley, sender_range some, int64_t latest);

#endif
