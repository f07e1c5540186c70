/* Delayed messages that are not sent again: which one an inbox shows after each delivery. A late
 * message never replaces a newer one. */
#ifndef LINK_FLIGHTS_H
#define LINK_FLIGHTS_H

#include "link/volley.h"

/* A message's youth is `horizon` less its age in deliveries, and 0 stands for none. Each slot has
 * the youth of the message that is due in each delivery, modulo `horizon`. Then it has that of the
 * message that it shows, and a spare entry. */
typedef struct {
    int horizon;    /* the senders must keep the messages of this many deliveries */
    int16_t *youth; /* NULL if nothing is delayed */
} flights;

static inline int flights_horizon(const struct job *job) {
    return job->stale ? job->links.delay + 1 : 1;
}

static inline double flights_bytes_per_slot(const struct job *job) {
    return flights_horizon(job) > 1 ? sizeof(int16_t) * (flights_horizon(job) + 2.0) : 0;
}

static inline flights flights_new(const struct subdomain *subdomain, size_t slots) {
    const size_t each = (size_t)flights_bytes_per_slot(subdomain->job);
    return (flights){flights_horizon(subdomain->job),
                     each ? arena_allocate(subdomain->memory, slots, each) : NULL};
}

/* Call this for each slot in every delivery. `turn` is the delivery modulo `horizon`, and `delay`
 * is that of its message, or LOST. Returns the turn whose message is now to be shown, or LOST. */
static inline int flights_land(flights all, size_t slot, int turn, int delay) {
    if (!all.youth) {
        return delay; /* which is 0, the only turn, or LOST */
    }
    int16_t *due = all.youth + slot * (size_t)(all.horizon + 2);
    const int shown = due[all.horizon] - (due[all.horizon] > 0);
    const int landing = delay == 0 ? all.horizon : due[turn];
    const int later_turn = turn + delay - (turn + delay >= all.horizon ? all.horizon : 0);
    due[delay > 0 ? later_turn : all.horizon + 1] = (int16_t)(all.horizon - delay);
    due[turn] = 0;
    due[all.horizon] = (int16_t)(landing > shown ? landing : shown);
    const int sent = turn + landing - (turn + landing >= all.horizon ? all.horizon : 0);
    return sent | -(landing <= shown);
}

#endif
