#include "transport/tree.h"

struct tree tree_new(const struct subdomain *subdomain) {
    const int *parent_of = subdomain->job->timetable.parent;
    const struct tree tree = {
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
