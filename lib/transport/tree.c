#include "transport/tree.h"

#include <stdlib.h>

struct tree tree_new(const struct subdomain *subdomain) {

    const int *parent_of = subdomain->job->timetable.parent;
    const struct tree tree = {
        subdomain,
        SUBDOMAIN_NEW(subdomain, int, subdomain->locals),
        SUBDOMAIN_NEW(subdomain, int, subdomain->locals + 1),
        SUBDOMAIN_NEW(subdomain, branch, subdomain->locals + subdomain->ghosts),
        SUBDOMAIN_NEW(subdomain, int, subdomain->locals),
        SUBDOMAIN_NEW(subdomain, int, subdomain->locals + subdomain->ghosts)};
    for (int local = 0, count = 0; local < subdomain->locals; local++) {
        const int i = subdomain->agent[local];
        const bool has_parent = i != NOBODY && parent_of[i] >= 0;
        tree.parent[local] = has_parent ? subdomain->local_of[parent_of[i]] : NOBODY;
        for (int k = subdomain_degree(subdomain, local) - 1; k >= 0; k--) {
            const int j = subdomain_neighbour(subdomain, local, k);
            if (parent_of[j] == i) {
                tree.arc_down[count] = subdomain->start[local] + k;
                tree.branches[count++] = (branch){subdomain->local_of[j], local};
            } else if (parent_of[i] == j) {
                tree.arc_up[local] = subdomain->start[local] + k;
            }
        }
        tree.branch_start[local + 1] = count;
    }
    return tree;
}

void tree_send(const struct tree *tree, const stretch *agents, fan_kind way, struct meter *meter,
               int phase, int64_t bytes) {
    const bool up = way == TO_PARENT;
    const int first =
        up ? agents->first + tree_has_root(tree, agents) : tree->branch_start[agents->first];
    const int end = up ? agents->end : tree->branch_start[agents->end];
    /* A payload's carrier may be of any size. */
    if (meter_allows_bulk(meter, agents->first, phase == OWN_MESSAGE ? bytes : ANY_SIZE)) {
        meter_count_fan(meter, phase, (fan){way, agents->first, agents->end}, end - first, bytes);
        return;
    }
    const struct volley *volley = meter_open(meter, agents->first, agents->end, 0, RESEND);
    for (int at = first; at < end; at++) {
        volley->bytes[(up ? tree->arc_up : tree->arc_down)[at] - volley->first_arc] = bytes;
    }
    meter_send(meter, phase);
}

static bool is_within(const worker_range *range, int local) {
    return local >= range->first && local < range->end;
}

static bool stores_total(const struct tree *tree, const worker_range *range, int local) {
    bool stores = tree->parent[local] == NOBODY;
    for (int k = tree->branch_start[local]; k < tree->branch_start[local + 1]; k++) {
        stores |= !is_within(range, tree->branches[k].child);
    }
    return stores;
}

/* A worker has each parent before its children. */
struct relays relays_new(const struct subdomain *subdomain, const struct tree *tree) {

    const struct relays relays = {SUBDOMAIN_NEW(subdomain, int, subdomain->locals + 1),
                                  SUBDOMAIN_NEW(subdomain, branch, subdomain->locals)};
    int *store_of = subdomain_require(subdomain, NEW(int, subdomain->locals));
    for (int worker = 0, count = 0; worker < subdomain->workers; worker++) {
        const worker_range *range = &subdomain->ranges[worker];
        for (int index = range->first_tile; index < range->end_tile; index++) {
            const tile *agents = &subdomain->tiles[index];
            for (int local = agents->first; local < agents->end; local++) {
                const int parent = tree->parent[local];
                const int above = is_within(range, parent) ? store_of[parent] : parent;
                const bool stores = !subdomain->job->compiled || local == agents->first ||
                                    stores_total(tree, range, local);
                store_of[local] = stores ? local : above;
                relays.start[local] = count;
                if (stores && parent != NOBODY) {
                    relays.hops[count++] = (branch){local, above};
                }
                relays.start[local + 1] = count;
            }
        }
    }
    free(store_of);
    return relays;
}

/* Backward, so that a child is complete before its parent reads it. Going by branch leaves no loop
 * over children, whose length no processor could predict. */
static inline void add_up(const branch *first, const branch *end, double *planes, size_t count,
                          size_t stride) {
    for (const branch *at = end; at-- > first;) {
        const branch hop = *at;
#pragma GCC unroll 4
        for (size_t plane = 0; plane < count; plane++) {
            (planes + plane * stride)[hop.parent] += (planes + plane * stride)[hop.child];
        }
    }
}

/* dcg-tree's three sums on one column get an unrolled loop. */
void tree_combine(const struct tree *tree, const stretch *agents, dcg_combination how,
                  double *planes, int count, size_t stride) {
    const branch *first = &tree->branches[tree->branch_start[agents->first]];
    const branch *end = &tree->branches[tree->branch_start[agents->end]];
    if (how == DCG_SUM && count == 3) {
        add_up(first, end, planes, 3, stride);
    } else if (how == DCG_SUM) {
        add_up(first, end, planes, (size_t)count, stride);
    } else {
        for (double *plane = planes; plane < planes + (size_t)count * stride; plane += stride) {
            for (const branch *at = end; at-- > first;) {
                const double theirs = plane[at->child];
                plane[at->parent] = theirs > plane[at->parent] ? theirs : plane[at->parent];
            }
        }
    }
}

void relays_copy_down(const struct relays *relays, const stretch *agents, double *planes, int count,
                      size_t stride) {
    for (int k = relays->start[agents->first]; k < relays->start[agents->end]; k++) {
        const branch hop = relays->hops[k];
        for (double *plane = planes; plane < planes + (size_t)count * stride; plane += stride) {
            plane[hop.child] = plane[hop.parent];
        }
    }
}
