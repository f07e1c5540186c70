/* METIS does the cutting. On a large network it would need several times the memory of the run
 * itself, so agents are first gathered into small clumps, and METIS cuts the network of clumps. */
#include "engine/partition.h"

#include "base/memory.h"
#include "base/sort.h"

#include <metis.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CLUMPS = 16384, LEAST_CLUMPS_PER_PART = 8, STRETCHES = 8, AGENTS_PER_STRETCH = 500 };

typedef struct {
    int count;
    int *of;             /* by agent */
    int *start, *member; /* by clump */
} clumps;

static void grow_clumps(clumps *found, const network *graph, const int *nearby) {
    const int size = 1 + graph->agents / MOST_CLUMPS;
    int listed = 0;
    memset(found->of, -1, (size_t)graph->agents * sizeof *found->of);
    for (int k = 0; k < graph->agents; k++) {
        if (found->of[nearby[k]] >= 0) {
            continue;
        }
        const int first = listed;
        found->of[found->member[listed++] = nearby[k]] = found->count;
        for (int head = first; head < listed && listed - first < size; head++) {
            const int i = found->member[head];
            for (int arc = graph->start[i]; arc < graph->start[i + 1] && listed - first < size;
                 arc++) {
                if (found->of[graph->neighbour[arc]] < 0) {
                    found->of[found->member[listed++] = graph->neighbour[arc]] = found->count;
                }
            }
        }
        found->start[++found->count] = listed;
    }
}

/* The network of clumps, weighted by links, and by its agents in each stretch of turns. */
typedef struct {
    idx_t stretches;
    idx_t *start, *size, *neighbour, *links, *part;
    idx_t *place; /* by clump: one more than where it last stood in `neighbour` */
} quotient;

static void link_clumps(quotient *q, const clumps *found, const network *graph, turn_order turns) {
    idx_t arcs = 0;
    for (int c = 0; c < found->count; c++) {
        for (int k = found->start[c]; k < found->start[c + 1]; k++) {
            const int i = found->member[k];
            const int64_t turn = turns.of ? max_int(turns.of[i], 0) : 0;
            q->size[c * q->stretches + turn * q->stretches / max_int(turns.count, 1)]++;
            for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
                const int other = found->of[graph->neighbour[arc]];
                if (other == c) {
                    continue;
                }
                if (q->place[other] <= q->start[c]) {
                    q->neighbour[arcs] = other;
                    q->place[other] = ++arcs;
                }
                q->links[q->place[other] - 1]++;
            }
        }
        q->start[c + 1] = arcs;
    }
}

/* METIS takes over SIGTERM for its own errors, and does not put the handler back as it was. */
static bool cut_with_metis(quotient *q, idx_t count, idx_t parts) {
    struct sigaction handler;
    sigset_t terminate;
    sigset_t before;
    sigemptyset(&terminate);
    sigaddset(&terminate, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &terminate, &before);
    sigaction(SIGTERM, NULL, &handler);

    idx_t cut = 0;
    const int status =
        METIS_PartGraphRecursive(&count, &q->stretches, q->start, q->neighbour, q->size, NULL,
                                 q->links, &parts, NULL, NULL, NULL, &cut, q->part);
    sigaction(SIGTERM, &handler, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return status == METIS_OK;
}

bool partition_network(const network *graph, const int *nearby, turn_order turns, int parts,
                       int *part, dcg_error *error) {
    const int n = graph->agents;
    for (int k = 0; k < n; k++) {
        part[nearby[k]] = (int)((int64_t)k * parts / n);
    }
    if (parts == 1 || min_int(n, MOST_CLUMPS / 2) < LEAST_CLUMPS_PER_PART * parts ||
        network_arcs(graph) == 0) {
        return true; /* nothing for METIS to choose, and it complains of empty parts */
    }
    /* Sized for the worst case: pages that are never touched cost nothing. */
    arena memory = {0};
    clumps found = {0, ARENA_NEW(&memory, int, n), ARENA_NEW(&memory, int, n + 1),
                    ARENA_NEW(&memory, int, n)};
    const int stretches =
        max_int(1, min_int(min_int(turns.count, STRETCHES), n / parts / AGENTS_PER_STRETCH));
    quotient q = {.stretches = stretches,
                  .start = ARENA_NEW(&memory, idx_t, n + 1),
                  .size = ARENA_NEW(&memory, idx_t, n * stretches),
                  .neighbour = ARENA_NEW(&memory, idx_t, network_arcs(graph)),
                  .links = ARENA_NEW(&memory, idx_t, network_arcs(graph)),
                  .part = ARENA_NEW(&memory, idx_t, n),
                  .place = ARENA_NEW(&memory, idx_t, n)};
    bool ok = !memory.failed;
    if (ok) {
        grow_clumps(&found, graph, nearby);
        link_clumps(&q, &found, graph, turns);
        ok = cut_with_metis(&q, found.count, parts);
    }
    for (int i = 0; ok && i < n; i++) {
        part[i] = (int)q.part[found.of[i]];
    }
    arena_free(&memory);
    return ok || OUT_OF_MEMORY(error);
}
