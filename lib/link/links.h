/* What unsteady links do to each message, and what that does to the agents' clocks.
 *
 * Every draw is a function of the seed, the two agents, the timetable's round and the attempt. The
 * sender's worker makes them, and is the only one to write a link's state. */
#ifndef LINK_LINKS_H
#define LINK_LINKS_H

#include "link/mask.h"

#include <stdatomic.h>

/* Probabilities are out of 2^32. */
typedef uint32_t chance;

struct links {
    const struct subdomain *subdomain;
    const atomic_int *halt;
    rng seeded;
    chance sleep;
    const int *slowness; /* by agent; or NULL */
    int delay;
    small_bound delays;
    int64_t frame;
    bool steady_but_for_frames;

    /* By arc. */
    uint32_t *sender, *receiver;
    chance *loss;           /* of the next transmission */
    chance *after_delivery; /* NULL unless losses come in bursts */
    chance after_loss;

    /* By arc, ghosts' too: when its latest message ended. An agent's clock is the latest of these
     * on its links. A round writes one side and reads the other. A message that is on time moves
     * no clock, so nothing is written or read until one has been late. The words are int64_t. */
    mailbox ends[2];
    atomic_bool *some_late;

    const struct mask *mask; /* or NULL */
};

static inline int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* NULL if the job's links are steady. Resending and sleeping are given up once `halt` is not 0. */
struct links *links_new(const struct subdomain *subdomain, const atomic_int *halt);

double links_memory(const struct job *job, const extent *size);

/* If so, messages may have been counted short, and the run must not be said to have converged. */
static inline bool links_have_given_up(const struct links *links) {
    return atomic_load_explicit(links->halt, memory_order_relaxed) != 0;
}

/* Whether a message of this size is sure to be one transmission, in its own round. */
bool links_are_prompt(const struct links *links, int64_t bytes);

/* Carries some of a volley's messages, each over its own arc. An arc takes one in a round. */
void links_carry(const struct links *links, struct volley *volley, sender_range some);

/* Transmits one agent's message until all its neighbours have heard it. This may follow a
 * links_carry in the same round. Returns what the sender transmitted. */
cost links_rebroadcast(const struct links *links, struct volley *volley, sender_range one);

/* When each arc's latest message ended. This must be posted in every round. */
static inline const mailbox *links_arrivals(const struct links *links, int64_t round) {
    return &links->ends[round & 1];
}

/* Once that has been published, for every agent that may have sent. */
void links_end_round(const struct links *links, int first, int end, int64_t round);

/* For SEND_ONCE: which agents sit out the step after a round, since they sleep or are down.
 * `asleep` is by local index. */
void links_find_sleepers(const struct links *links, int first, int end, int64_t round,
                         bool *asleep);

#endif
