/* The messages that some agents of one tile send in one round, and what became of each.
 *
 * Each part of their passage is one loop over these arrays, so most of it vectorizes. A worker has
 * one volley, which stays in its cache. */
#ifndef LINK_VOLLEY_H
#define LINK_VOLLEY_H

#include "subdomain/subdomain.h"

typedef enum { RESEND, SEND_ONCE } persistence;

enum { LOST = -1 };

/* Some agents of a volley, and the places of their arcs in its arrays. */
typedef struct {
    int first, end;
    int from, to;
} sender_range;

struct volley {
    sender_range all;
    int first_arc; /* which has place 0 */
    int64_t round; /* of the timetable */
    persistence how;

    /* The transport fills these. */
    int64_t *bytes;    /* 0 where there is no message */
    bool *to_everyone; /* by agent, from the first: under --broadcast, its messages are one */

    /* The links fill these. */
    int64_t *transmissions, *carried, *lost;
    int64_t *late;      /* the rounds beyond the one that a perfect link takes */
    int64_t *delay;     /* in deliveries; LOST unless every transmission got through */
    int64_t latest;     /* of its worker's clocks so far */
    stranding stranded; /* its worker's first */

    /* Room to work in, for the links and then for the transport. */
    int64_t *start, *left;
    uint64_t *draws;
    int *listed;
};

enum { VOLLEY_BYTES_PER_ARC = 9 * sizeof(int64_t) + sizeof(int) };

static inline sender_range volley_part(const struct volley *volley,
                                       const struct subdomain *subdomain, int first, int end) {
    return (sender_range){first, end, subdomain->start[first] - volley->first_arc,
                          subdomain->start[end] - volley->first_arc};
}

static inline cost volley_cost(const struct volley *volley, int place) {
    return (cost){volley->late[place], volley->transmissions[place], volley->carried[place],
                  volley->lost[place]};
}

/* How many deliveries from now a message arrives, or LOST. */
static inline int volley_arrival(const struct volley *volley, int place) {
    return volley->how == SEND_ONCE ? (int)volley->delay[place] : volley->bytes[place] ? 0 : LOST;
}

#endif
