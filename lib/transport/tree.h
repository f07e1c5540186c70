/* The trees of a subdomain, and one hop of a reduction over them. */
#ifndef TRANSPORT_TREE_H
#define TRANSPORT_TREE_H

#include "link/meter.h"
#include "subdomain/schedule.h"

/* A child and its parent, by local index. */
typedef struct {
    int child, parent;
} branch;

struct tree {
    const struct subdomain *subdomain;
    int *parent;       /* by local index; NOBODY at a root */
    int *branch_start; /* by the parent's local index, and one more */
    branch *branches;  /* a parent's by falling id */
    int *arc_up;       /* by local index */
    int *arc_down;     /* by branch */
};

struct tree tree_new(const struct subdomain *subdomain);

/* A stretch's root, if it has one, comes first. */
static inline bool tree_has_root(const struct tree *tree, const stretch *agents) {
    return tree->parent[agents->first] == NOBODY;
}

/* Meters a message to each agent's parent, or to its children. `phase` is as for meter_send. */
void tree_send(const struct tree *tree, const stretch *agents, fan_kind way, struct meter *meter,
               int phase, int64_t bytes);

/* On its way down, a total passes unchanged from agent to agent. It is stored only where it will be
 * read. A user's solver may read it at any agent, as soon as it arrives. A compiled solver needs it
 * only at a tile's first agent, and at a parent whose child has another worker. */
struct relays {
    int *start;   /* by local index, and one more */
    branch *hops; /* to each such agent but a root; `parent` is the nearest one above it */
};

struct relays relays_new(const struct subdomain *subdomain, const struct tree *tree);

/* These work on `count` planes that lie `stride` apart. A stretch may hold both an agent and its
 * parent, provided that the parent comes first. */

/* Each agent combines its children's values into its own, in the order of their ids. */
void tree_combine(const struct tree *tree, const stretch *agents, dcg_combination how,
                  double *planes, int count, size_t stride);

/* Each agent that stores the totals takes them from above. */
void relays_copy_down(const struct relays *relays, const stretch *agents, double *planes, int count,
                      size_t stride);

#endif
