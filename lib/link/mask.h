/* A changing network is the fixed network with a mask: a function of the seed, the link and the
 * round. It remembers where it last looked, so that a look costs the same however long the timeline
 * is. Only an agent's own worker may ask about it. */
#ifndef LINK_MASK_H
#define LINK_MASK_H

#include "base/random.h"
#include "job/extent.h"
#include "subdomain/halo.h"

/* The dcg_link_state of an arc, and of the one that points back. */
typedef struct {
    unsigned char out, in;
} link_view;

/* What an agent knows of one round. */
typedef struct {
    int64_t from, until; /* the rounds for which it holds */
    link_view *links;    /* by neighbour */
    int degree;          /* how many of them are up */
    bool down;           /* the agent itself */
} outlook;

struct mask {
    const struct subdomain *subdomain;
    const struct changes *plan;
    uint64_t outage;         /* out of 2^64 */
    int period;              /* of the outages, in rounds */
    outlook *outlooks;       /* by local index */
    rng *draws;              /* by arc, and the same both ways; NULL without outages */
    struct cursors *cursors; /* by arc; NULL without a timeline */

    /* If mixing weights follow the degrees: the most that each agent allows, by its degree in the
     * round just sent. */
    mailbox weights;
};

/* NULL if the job's network never changes. */
struct mask *mask_new(const struct subdomain *subdomain, struct halo *halo);

double mask_memory(const struct job *job, const extent *size);

void mask_renew_outlook(const struct mask *mask, int local, int64_t round);

/* Valid until the agent asks about another round. */
static inline const outlook *mask_outlook(const struct mask *mask, int local, int64_t round) {
    const outlook *known = &mask->outlooks[local];
    if (round < known->from || round >= known->until) {
        mask_renew_outlook(mask, local, round);
    }
    return known;
}

/* The first round from `round` on in which an arc is up. If it is gone before that,
 * the complement (~) of the round in which that shows. */
int64_t mask_first_up(const struct mask *mask, int arc, int64_t round);

/* The same, for a network that has outages and no timeline. */
int64_t mask_end_of_outage(const struct mask *mask, int arc, int64_t round);

#endif
