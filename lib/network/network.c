#include "network/network.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/sort.h"

#include <stdlib.h>

bool link_list_add(link_list *list, int a, int b, dcg_error *error) {
    if (list->count >= MAX_LINKS) {
        return FAIL(error, "more than %d links, which is the limit", MAX_LINKS);
    }
    link_ends *items = grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) {
        return OUT_OF_MEMORY(error);
    }
    list->items = items;
    items[list->count++] = (link_ends){a, b};
    return true;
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

bool network_from_links(network *graph, int agents, const link_list *links, dcg_error *error) {
    *graph = (network){agents, NEW(int, agents + 2), NEW(int, 2 * links->count)};
    if (!graph->start || !graph->neighbour) {
        network_free(graph);
        return OUT_OF_MEMORY(error);
    }
    /* Filling moves next[i] from agent i's first arc to its end, which leaves `start` in place. */
    int *next = graph->start + 1;
    for (size_t k = 0; k < links->count; k++) {
        next[links->items[k].a + 1]++;
        next[links->items[k].b + 1]++;
    }
    counts_to_starts(next, agents);
    for (size_t k = 0; k < links->count; k++) {
        const link_ends ends = links->items[k];
        graph->neighbour[next[ends.a]++] = ends.b;
        graph->neighbour[next[ends.b]++] = ends.a;
    }
    tidy_arcs(graph);
    return true;
}

void network_free(network *graph) {
    free(graph->start);
    free(graph->neighbour);
    *graph = (network){0};
}

int network_arc(const network *graph, int from, int to) {
    const int first = graph->start[from];
    const int arc = first + lower_bound(graph->neighbour + first, network_degree(graph, from), to);
    return arc < graph->start[from + 1] && graph->neighbour[arc] == to ? arc : -1;
}
