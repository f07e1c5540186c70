#include "network/reach.h"

#include "base/sort.h"

#include <string.h>

enum { ALONG, AGAINST };

struct reach reach_new(const network *graph, const bool *closed) {
    struct reach paths = {.graph = graph,
                          .absent = SCRATCH(bool, graph->agents),
                          .joins = SCRATCH(bool, graph->agents),
                          .order = SCRATCH(int, graph->agents),
                          .lowest = SCRATCH(int, graph->agents),
                          .next_arc = SCRATCH(int, graph->agents)};
    for (int side = ALONG; side <= AGAINST; side++) {
        paths.sides[side] = (frontier){.closed = SCRATCH(bool, network_arcs(graph)),
                                       .seen_in = SCRATCH(unsigned, graph->agents),
                                       .queue = SCRATCH(int, graph->agents)};
    }
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            paths.sides[ALONG].closed[arc] = closed[arc];
            paths.sides[AGAINST].closed[arc] = closed[network_arc(graph, graph->neighbour[arc], i)];
        }
    }
    return paths;
}

static void begin(struct reach *paths, link_ends ends) {
    paths->searches++;
    for (int side = ALONG; side <= AGAINST; side++) {
        frontier *own = &paths->sides[side];
        own->queue[0] = side == ALONG ? ends.a : ends.b;
        own->seen_in[own->queue[0]] = paths->searches;
        own->head = 0;
        own->tail = 1;
    }
}

/* Visits the neighbours of the next agent in a side's queue. True if the other side has seen one.
 */
static bool advance(struct reach *paths, int side) {
    const network *graph = paths->graph;
    frontier *own = &paths->sides[side];
    const int i = own->queue[own->head++];
    bool met = false;
    paths->work++;
    for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
        const int j = graph->neighbour[arc];
        if (!own->closed[arc] && !paths->absent[j] && own->seen_in[j] != paths->searches) {
            own->seen_in[j] = paths->searches;
            own->queue[own->tail++] = j;
            met |= paths->sides[!side].seen_in[j] == paths->searches;
        }
    }
    return met;
}

bool reach_find_gap(struct reach *paths, link_ends *pair) {
    const int agents = paths->graph->agents;
    int root = 0;
    while (root < agents - 1 && paths->absent[root]) {
        root++;
    }
    begin(paths, (link_ends){root, root});
    for (int side = ALONG; side <= AGAINST; side++) {
        const frontier *own = &paths->sides[side];
        while (own->head < own->tail) {
            advance(paths, side);
        }
        for (int i = 0; i < agents; i++) {
            if (!paths->absent[i] && own->seen_in[i] != paths->searches) {
                *pair = side == ALONG ? (link_ends){root, i} : (link_ends){i, root};
                return true;
            }
        }
    }
    return false;
}

/* From both ends at once, so that it sees little of a large network. */
static bool has_path(struct reach *paths, link_ends ends) {
    begin(paths, ends);
    bool met = ends.a == ends.b;
    for (int side = ALONG; !met && paths->sides[side].head < paths->sides[side].tail;
         side = !side) {
        met = advance(paths, side);
    }
    return met;
}

/* Every path through the agent has a way round if its neighbours all join up at one of them. */
static bool can_spare(struct reach *paths, int agent) {
    const network *graph = paths->graph;
    bool spare = true;
    int hub = -1;
    paths->absent[agent] = true;
    for (int arc = graph->start[agent]; spare && arc < graph->start[agent + 1]; arc++) {
        const int j = graph->neighbour[arc];
        if (!paths->absent[j]) {
            hub = hub < 0 ? j : hub;
            spare = (paths->sides[ALONG].closed[arc] || has_path(paths, (link_ends){hub, j})) &&
                    (paths->sides[AGAINST].closed[arc] || has_path(paths, (link_ends){j, hub}));
        }
    }
    paths->absent[agent] = false;
    return spare;
}

/* Hopcroft and Tarjan's articulation points, over all links in both directions. The root is left
 * to can_spare, and so is any agent that only closed arcs make necessary. */
static void find_joints(struct reach *paths, int root) {
    const network *graph = paths->graph;
    int *stack = paths->sides[ALONG].queue;
    memset(paths->order, 0, (size_t)graph->agents * sizeof *paths->order);
    stack[0] = root;
    for (int depth = 0, visited = 0; depth >= 0;) {
        const int i = stack[depth];
        if (!paths->order[i]) {
            paths->order[i] = paths->lowest[i] = ++visited;
            paths->next_arc[i] = graph->start[i];
        }
        if (paths->next_arc[i] < graph->start[i + 1]) {
            const int j = graph->neighbour[paths->next_arc[i]++];
            if (paths->order[j]) {
                paths->lowest[i] = min_int(paths->lowest[i], paths->order[j]);
            } else if (!paths->absent[j]) {
                stack[++depth] = j;
            }
        } else if (--depth > 0) {
            const int parent = stack[depth];
            paths->joins[parent] |= paths->lowest[i] >= paths->order[parent];
            paths->lowest[parent] = min_int(paths->lowest[parent], paths->lowest[i]);
        }
    }
}

/* On a path, each refusal takes a long search. Once those add up, one pass finds all the rest. */
bool reach_remove(struct reach *paths, int agent) {
    const network *graph = paths->graph;
    if (!paths->joins[agent] && paths->work > 4 * (int64_t)graph->agents) {
        find_joints(paths, agent);
        paths->work = 0;
    }
    if (paths->joins[agent] || !can_spare(paths, agent)) {
        return false;
    }
    paths->absent[agent] = true;
    for (int arc = graph->start[agent]; arc < graph->start[agent + 1]; arc++) {
        paths->joins[graph->neighbour[arc]] = false;
    }
    return true;
}

bool *arcs_not_listed(const network *graph, const link_list *links) {
    bool *missing = SCRATCH(bool, network_arcs(graph));
    memset(missing, true, (size_t)network_arcs(graph));
    for (size_t k = 0; k < links->count; k++) {
        const link_ends ends = links->items[k];
        if (ends.a != ends.b) {
            missing[network_arc(graph, ends.a, ends.b)] = false;
        }
    }
    return missing;
}
