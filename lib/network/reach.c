#include "network/reach.h"

enum { ALONG, AGAINST };

struct reach reach_new(const network *graph, const bool *closed, arena *memory) {
    struct reach paths = {.graph = graph, .absent = ARENA_NEW(memory, bool, graph->agents)};
    for (int side = ALONG; side <= AGAINST; side++) {
        paths.sides[side] = (frontier){.closed = ARENA_NEW(memory, bool, network_arcs(graph)),
                                       .seen_in = ARENA_NEW(memory, unsigned, graph->agents),
                                       .queue = ARENA_NEW(memory, int, graph->agents)};
    }
    for (int i = 0; !memory->failed && i < graph->agents; i++) {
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
bool reach_can_spare(struct reach *paths, int agent) {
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

bool *arcs_not_listed(const network *graph, const link_list *links) {
    bool *missing = NEW(bool, network_arcs(graph));
    for (int arc = 0; missing && arc < network_arcs(graph); arc++) {
        missing[arc] = true;
    }
    for (size_t k = 0; missing && k < links->count; k++) {
        const link_ends ends = links->items[k];
        if (ends.a != ends.b) {
            missing[network_arc(graph, ends.a, ends.b)] = false;
        }
    }
    return missing;
}
