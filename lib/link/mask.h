/* A changing network is the fixed network with a mask: a function of the seed, the link and the
 * round. It remembers where it last looked, so that a look costs the same however long the schedule
 * is. Only an agent's own worker may ask about it. */
#ifndef LINK_MASK_H
#define LINK_MASK_H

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

/* The next 64 periods of a link's outages. */
typedef struct {
    int64_t block; /* one more than which 64 they are */
    uint64_t up;
} forecast;

struct mask {
    const struct subdomain *subdomain;
    const struct changes *plan;
    uint64_t seed;
    outlook *outlooks;       /* by local index */
    forecast *forecasts;     /* by arc; NULL without outages */
    struct cursors *cursors; /* by arc; NULL without a schedule */

    /* If mixing weights follow the degrees: each agent's, in the round just sent. */
    mailbox degrees;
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

/* The first round from `round` on in which the arc to neighbour k is up. If it is gone before that,
 * the complement (~) of the round in which that shows. */
int64_t mask_first_up(const struct mask *mask, int local, int k, int64_t round);

#endif
