/* Delayed messages that are not sent again: which one an inbox shows after each delivery. A late
 * message never replaces a newer one. Each worker has a copy of this. */
#ifndef LINK_FLIGHTS_H
#define LINK_FLIGHTS_H

#include "link/volley.h"

typedef struct {
    int horizon; /* the senders must keep the messages of this many deliveries */
    int turn;    /* the coming delivery, modulo `horizon` */
    size_t inboxes;
    int16_t *youth; /* NULL if nothing is delayed */
} flights;

static inline int flights_horizon(const struct job *job) {
    return job->stale ? job->links.delay + 1 : 1;
}

static inline double flights_bytes_per_inbox(const struct job *job) {
    return flights_horizon(job) > 1 ? sizeof(int16_t) * (flights_horizon(job) + 2.0) : 0;
}

flights flights_new(const struct subdomain *subdomain, size_t inboxes);

/* Call this for each inbox in every delivery. `turns` has each one's new message's delay, or LOST.
 * That is replaced by the turn whose message it is now to show, or by LOST for no change. */
void flights_land(const flights *all, size_t first, int count, int64_t *turns);

#endif
