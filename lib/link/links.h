/* What unsteady links do to each message, and what that does to the agents' clocks.
 *
 * Every draw is a function of the seed, the two agents, the timetable's round and the attempt. The
 * sender's worker makes them, and is the only one to write a link's state. */
#ifndef LINK_LINKS_H
#define LINK_LINKS_H

#include "link/fate.h"
#include "link/mask.h"

#include <stdatomic.h>

struct links;

/* NULL if the job's links are steady. Resending and sleeping are given up once `halt` is not 0. */
struct links *links_new(struct subdomain *subdomain, struct halo *halo, const atomic_int *halt);

/* If so, messages may have been counted short, and the run must not be said to have converged. */
bool links_have_given_up(const struct links *links);

/* NULL unless the network changes. Accepts NULL. */
const struct mask *links_mask(const struct links *links);

/* This rank's first message that had to start on a link that is gone. Accepts NULL. Call it while
 * every worker waits. */
stranding links_stranded(const struct links *links);

/* For each agent and each arc, besides the slots that cross between ranks. */
enum { LINKS_BYTES_PER_AGENT = 40, LINKS_BYTES_PER_ARC = 28, LINKS_BYTES_PER_SLOT = 24 };

/* When each link's messages ended. It must be posted in every round. */
const mailbox *links_arrivals(const struct links *links);

/* Which links an agent uses in a round of the timetable; NULL for all. One that resends uses every
 * link that there ever was, and meets their changes later, by its clock. */
static inline const outlook *links_outlook(const struct mask *mask, int local, int64_t round,
                                           persistence how) {
    return mask ? mask_outlook(mask, local, how == RESEND ? BEFORE_ALL : round) : NULL;
}

/* Sends a message to neighbour k, if that outlook has it up, in a round of the timetable. At most
 * one goes over an arc in a round, and every earlier round's to this agent must have been
 * published. */
fate links_carry(struct links *links, int local, int k, int64_t round, int64_t bytes,
                 persistence how);

/* The same message to every neighbour of some agents, resent as needed; their fates in sum,
 * without `spent.rounds`. It is a quick way that not every network has. Unless `by_arc` is NULL,
 * each fate is added there. */
bool links_can_carry_copies(const struct links *links);
fate links_carry_copies(struct links *links, int first, int end, int64_t round, int64_t bytes,
                        cost *by_arc);

/* One message that all an agent's neighbours hear. It may follow a links_carry in the same round.
 * Returns what the sender transmitted, and sets heard[k] to its fate at neighbour k. */
fate links_broadcast(struct links *links, int local, int64_t round, int64_t bytes, persistence how,
                     fate *heard);

/* For SEND_ONCE: whether an agent sits out the step after a round, since it sleeps or is down. */
bool links_is_asleep(const struct links *links, int local, int64_t round);

#endif
