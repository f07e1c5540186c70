/* What unsteady links do to each message, and what that does to the agents' clocks.
 *
 * Every draw is a function of the seed, the two agents, the timetable's round and the attempt. The
 * sender's worker makes them, and is the only one to write a link's state. */
#ifndef LINK_LINKS_H
#define LINK_LINKS_H

#include "link/mask.h"

#include <stdatomic.h>

struct links;

/* NULL if the job's links are steady. Resending and sleeping are given up once `halt` is not 0. */
struct links *links_new(struct subdomain *subdomain, struct halo *halo, const atomic_int *halt);

double links_memory(const struct job *job, const extent *size);

/* If so, messages may have been counted short, and the run must not be said to have converged. */
bool links_have_given_up(const struct links *links);

/* NULL unless the network changes. Accepts NULL. */
const struct mask *links_mask(const struct links *links);

/* This rank's first message that had to start on a link that is gone. Accepts NULL. Call it while
 * every worker waits. */
stranding links_stranded(const struct links *links);

/* Whether a message of this size is sure to be one transmission, in its own round. */
bool links_are_prompt(const struct links *links, int64_t bytes);

/* Carries some of a volley's messages, each over its own arc. An arc takes at most one in a round.
 */
void links_carry(const struct links *links, struct volley *volley, sender_range some);

/* Transmits one agent's message until all its neighbours have heard it. This may follow a
 * links_carry in the same round. Returns what the sender transmitted. */
cost links_rebroadcast(const struct links *links, struct volley *volley, sender_range one);

/* When each arc's latest message ended. This must be posted in every round. Once it has been
 * published, call the second function for every agent that may have sent. */
const mailbox *links_arrivals(const struct links *links, int64_t round);
void links_end_round(const struct links *links, int first, int end, int64_t round);

/* For SEND_ONCE: which agents sit out the step after a round, since they sleep or are down.
 * `asleep` is by local index. */
void links_find_sleepers(const struct links *links, int first, int end, int64_t round,
                         bool *asleep);

#endif
