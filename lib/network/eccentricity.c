/* Sixty-four breadth-first searches at once, with a bit for each (Then and others, 2014). Searches
 * that reach an agent at the same distance share the work. */
#include "network/eccentricity.h"

#include "base/sort.h"

#include <stdint.h>
#include <string.h>

enum { AT_ONCE = 64 };

typedef struct {
    uint64_t *seen, *arriving; /* by agent */
    uint64_t *leaving;         /* by place in the frontier */
    int *frontier, *next;
} searches;

/* Takes the searches one hop further, and returns the size of the new frontier. */
static int advance(const network *graph, searches *all, int size) {
    int reached = 0;
    for (int place = 0; place < size; place++) {
        const int i = all->frontier[place];
        const uint64_t leaving = all->leaving[place];
        for (int arc = graph->start[i], end = graph->start[i + 1]; arc < end; arc++) {
            const int j = graph->neighbour[arc];
            const uint64_t first_here = leaving & ~all->seen[j];
            all->next[reached] = j;
            reached += (first_here != 0) & (all->arriving[j] == 0);
            all->arriving[j] |= first_here;
        }
    }
    return reached;
}

static void search(const network *graph, searches all, const int *roots, int count,
                   int *eccentricity) {
    memset(all.seen, 0, (size_t)graph->agents * sizeof *all.seen);
    for (int k = 0; k < count; k++) {
        all.next[k] = roots[k];
        all.arriving[roots[k]] = UINT64_C(1) << k;
    }
    uint64_t going = UINT64_MAX >> (AT_ONCE - count);
    for (int distance = 0, size = count; going; distance++, size = advance(graph, &all, size)) {
        uint64_t still_going = 0;
        for (int place = 0; place < size; place++) {
            const int i = all.frontier[place] = all.next[place];
            still_going |= all.leaving[place] = all.arriving[i];
            all.seen[i] |= all.arriving[i];
            all.arriving[i] = 0;
        }
        for (uint64_t ended = going & ~still_going; ended; ended &= ended - 1) {
            eccentricity[roots[__builtin_ctzll(ended)]] = distance - 1;
        }
        going = still_going;
    }
}

void find_eccentricities(const network *graph, const int *roots, int count, int *eccentricity) {
    const int n = graph->agents;
    const owned *mark = scratch_mark();
    const searches all = {SCRATCH(uint64_t, n), SCRATCH(uint64_t, n), SCRATCH(uint64_t, n),
                          SCRATCH(int, n), SCRATCH(int, n + 1)};
    for (int first = 0; first < count; first += AT_ONCE) {
        search(graph, all, roots + first, min_int(AT_ONCE, count - first), eccentricity);
    }
    scratch_release(mark);
}
