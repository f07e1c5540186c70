/* The totals of each link, for a profile, a drawing or a radio's energy. Messages that the meter
 * counts in bulk are added in bulk, so keeping these totals changes no solve's path.
 *
 * An entry is written only by the worker of the agent that sends. */
#ifndef LINK_TALLY_H
#define LINK_TALLY_H

#include "subdomain/subdomain.h"

/* Some of the arcs that leave each of the agents first .. end - 1. */
typedef enum { TO_ALL, TO_PARENT, TO_CHILDREN, FAN_KINDS } fan_kind;
typedef struct {
    fan_kind kind;
    int first, end;
} fan;

struct tally {
    const struct subdomain *subdomain;

    cost *arcs; /* of volleys, by local arc, so that a tile adds to them in one loop */
    struct fan_edge *edges[FAN_KINDS]; /* by local index */
};

/* NULL unless the job's instruments ask for traffic. */
struct tally *tally_new(const struct subdomain *subdomain);

double tally_memory(const struct job *job, const extent *size);

/* Adds to each arc, in a constant time. Accepts NULL for a tally. */
void tally_fan(const struct tally *tally, fan arcs, int messages, int64_t bytes);

/* Completes the outcome's traffic. On several ranks it is a collective. */
void tally_close(const struct tally *tally);

#endif
