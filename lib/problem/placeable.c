/* Which agents the anchors can pin down. It is max-flow, with each agent split into an entrance and
 * an exit, joined by an arc of capacity 1.
 *
 * An agent that has passed serves as a destination for the rest: no small cut can separate it from
 * the anchors. Agents are tried outward from the anchors, so searches stay local. */
#include "problem/builders.h"

typedef struct {
    const network *graph;
    const double *weight;
    role *roles;
    bool *secure; /* an anchor, or an agent that has passed */
    bool any_failed;

    /* The paths from `origin`: an agent is on one if its `user` is origin + 1. */
    int origin, *user, *before;

    /* The current search, over nodes 2i (the entrance of agent i) and 2i + 1 (its exit). */
    int search, *seen, *came_from, *queue, queued;
} flow;

static void reach(flow *f, int node, int from) {
    if (f->seen[node] != f->search) {
        f->seen[node] = f->search;
        f->came_from[node] = from;
        f->queue[f->queued++] = node;
    }
}

static void reroute(flow *f, int node) {
    for (; f->came_from[node] >= 0; node = f->came_from[node]) {
        const int agent = node / 2;
        if (node % 2 == 0) {
            f->before[agent] = f->came_from[node] / 2;
            f->user[agent] = f->before[agent] == agent ? 0 : f->origin + 1;
        }
    }
}

static bool add_path(flow *f) {
    f->search++;
    f->queued = 0;
    f->seen[2 * f->origin] = f->search;
    reach(f, 2 * f->origin + 1, -1);
    for (int head = 0; head < f->queued; head++) {
        const int node = f->queue[head];
        const int i = node / 2;
        const bool on_path = f->user[i] == f->origin + 1;
        if (node % 2 == 0 && !on_path && f->secure[i]) {
            reroute(f, node);
            return true;
        }
        if (node % 2 == 0) {
            reach(f, 2 * (on_path ? f->before[i] : i) + 1, node);
            continue;
        }
        if (on_path) {
            reach(f, 2 * i, node);
        }
        for (int arc = f->graph->start[i]; arc < f->graph->start[i + 1]; arc++) {
            const int j = f->graph->neighbour[arc];
            if ((!f->weight || f->weight[arc] != 0) && f->roles[j] != ROLE_UNPLACED) {
                reach(f, 2 * j, node);
            }
        }
    }
    return false;
}

static void try_agent(flow *f, int agent, int paths) {
    f->origin = agent;
    while (paths > 0 && add_path(f)) {
        paths--;
    }
    f->secure[agent] = paths == 0;
    f->any_failed |= paths > 0;
    /* Every exit that the failed search reached lies behind the same small cut. */
    for (int k = 0; paths > 0 && k < f->queued; k++) {
        if (f->queue[k] % 2) {
            f->roles[f->queue[k] / 2] = ROLE_UNPLACED;
        }
    }
}

static void try_outward(flow *f, int paths) {
    const network *graph = f->graph;
    int *order = SCRATCH(int, graph->agents);
    bool *listed = SCRATCH(bool, graph->agents);
    int count = 0;
    for (int i = 0; i < graph->agents; i++) {
        f->secure[i] = listed[i] = f->roles[i] == ROLE_ANCHOR;
        if (listed[i]) {
            order[count++] = i;
        }
    }
    for (int head = 0; head < count; head++) {
        const int i = order[head];
        if (f->roles[i] == ROLE_FREE) {
            try_agent(f, i, paths);
        }
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (!listed[graph->neighbour[arc]]) {
                listed[order[count++] = graph->neighbour[arc]] = true;
            }
        }
    }
    for (int i = 0; i < graph->agents; i++) {
        f->roles[i] = listed[i] ? f->roles[i] : ROLE_UNPLACED;
    }
}

bool mark_unplaceable(const network *graph, const double *weight, int paths, role *roles) {
    const int n = graph->agents;
    const owned *mark = scratch_mark();
    flow f = {.graph = graph, .weight = weight, .roles = roles};
    f.secure = SCRATCH(bool, n);
    f.user = SCRATCH(int, n);
    f.before = SCRATCH(int, n);
    f.seen = SCRATCH(int, 2 * n);
    f.came_from = SCRATCH(int, 2 * n);
    f.queue = SCRATCH(int, 2 * n);
    try_outward(&f, paths);
    scratch_release(mark);
    return f.any_failed;
}
