/* A changing network is the fixed network with a mask: a function of the seed, the link and the
 * round. It remembers where it last looked, so that a look costs the same however long the timeline
 * is. Only an agent's own worker may ask about it. */
#ifndef LINK_MASK_H
#define LINK_MASK_H

#include "base/random.h"
#include "link/volley.h"

/* The dcg_link_state of an arc, and of the one that points back. */
typedef struct {
    unsigned char out, in;
} link_view;

struct mask {
    const struct subdomain *subdomain;
    const struct changes *plan;
    rng seeded;
    uint64_t outage; /* out of 2^64 */
    int period;      /* of the outages, in rounds */
    rng *draws;      /* by arc, and the same both ways; NULL without outages */

    /* NULL without a timeline. */
    struct outlook *outlooks; /* by local index */
    struct cursors *cursors;  /* by arc */
    link_view *views;         /* by arc, in the rounds of its agent's outlook */

    /* If mixing weights follow the degrees: the most that each agent allows, by its degree in the
     * round just sent. */
    mailbox weights;
};

/* NULL if the job's network never changes. */
struct mask *mask_new(const struct subdomain *subdomain);

double mask_memory(const struct job *job, const extent *size);

link_view mask_view(const struct mask *mask, int local, int k, int64_t round);

/* How many links are up at an agent of any worker or rank. This remembers nothing, so it is slower.
 */
int mask_degree(const struct mask *mask, int agent, int64_t round);

/* Whether the agent itself is down. Accepts NULL. */
bool mask_is_down(const struct mask *mask, int local, int64_t round);

/* Takes out of a volley the messages whose links are not up. An agent that resends uses every link
 * that there ever was, and meets their changes later, by its clock. Also sets `weights`. */
void mask_apply(const struct mask *mask, const struct volley *volley);

/* The first round from `round` on in which an arc is up. If it is gone before that,
 * the complement (~) of the round in which that shows. */
int64_t mask_first_up(const struct mask *mask, int arc, int64_t round);

#endif
