/* The trees of a subdomain, and the messages that go up and down them. */
#ifndef TRANSPORT_TREE_H
#define TRANSPORT_TREE_H

#include "link/meter.h"
#include "subdomain/schedule.h"

/* A child and its parent, by local index. */
typedef struct {
    int child, parent;
} branch;

struct tree {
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

#endif
