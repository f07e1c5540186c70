/* A hash set of links, for generators that must not repeat one. */
#ifndef NETWORK_LINK_SET_H
#define NETWORK_LINK_SET_H

#include "network/network.h"

#include <stdint.h>

/* Release `slots` with free(). */
typedef struct {
    uint64_t *slots;
    size_t mask;
} link_set;

/* Makes an empty set that will never hold more than `capacity` links. */
bool link_set_init(link_set *set, size_t capacity, dcg_error *error);

/* Whether a link could be added: it is not there, and is not a self-loop. */
bool link_set_admits(const link_set *set, link_ends link);

void link_set_add(link_set *set, link_ends link);

/* Puts `to` in the place of *link, in the set and in *link. */
void link_set_replace(link_set *set, link_ends *link, link_ends to);

#endif
