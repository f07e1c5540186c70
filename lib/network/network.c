#include "network/network.h"

#include "base/limits.h"
#include "base/sort.h"

void link_list_add(link_list *list, int a, int b) {
    ENSURE(list->count < MAX_LINKS, "more than %d links, which is the limit", MAX_LINKS);
    APPEND(*list, ((link_ends){a, b}));
}

/* Sorts each agent's arcs, and closes up the repeats and self-loops. */
static void tidy_arcs(network *graph) {
    int kept = 0;
    for (int i = 0; i < graph->agents; i++) {
        const int first = graph->start[i];
        const int end = graph->start[i + 1];
        sort_ascending(graph->neighbour + first, end - first);
        graph->start[i] = kept;
        int previous = -1;
        for (int arc = first; arc < end; arc++) {
            const int j = graph->neighbour[arc];
            if (j != i && j != previous) {
                graph->neighbour[kept++] = j;
            }
            previous = j;
        }
    }
    graph->start[graph->agents] = kept;
}

network network_from_links(int agents, const link_list *links) {
    network graph = {agents, SCRATCH(int, agents + 2), SCRATCH(int, 2 * links->count)};
    /* Filling moves next[i] from agent i's first arc to its end, which leaves `start` in place. */
    int *next = graph.start + 1;
    for (size_t k = 0; k < links->count; k++) {
        next[links->items[k].a + 1]++;
        next[links->items[k].b + 1]++;
    }
    counts_to_starts(next, agents);
    for (size_t k = 0; k < links->count; k++) {
        const link_ends ends = links->items[k];
        graph.neighbour[next[ends.a]++] = ends.b;
        graph.neighbour[next[ends.b]++] = ends.a;
    }
    tidy_arcs(&graph);
    return graph;
}

network network_keep(network graph) {
    return (network){graph.agents, task_keep(graph.start), task_keep(graph.neighbour)};
}

int network_arc(const network *graph, int from, int to) {
    const int first = graph->start[from];
    const int arc = first + lower_bound(graph->neighbour + first, network_degree(graph, from), to);
    return arc < graph->start[from + 1] && graph->neighbour[arc] == to ? arc : -1;
}
