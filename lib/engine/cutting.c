#include "engine/cutting.h"

#include "base/memory.h"
#include "engine/ranks.h"

#include <metis.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* Undoes what it can of METIS's changes to the process. */
static bool call_metis_here(isolated_task task, void *context, void *answer) {
    struct sigaction on_term;
    struct sigaction on_abort;
    sigset_t term;
    sigset_t mask;
    int32_t own_random[32]; /* as long as rand()'s first state, so METIS draws the same numbers */
    sigemptyset(&term);
    sigaddset(&term, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &term, &mask);
    sigaction(SIGTERM, NULL, &on_term);
    sigaction(SIGABRT, NULL, &on_abort);
    char *callers_random = initstate(1, (char *)own_random, sizeof own_random);
    const bool cut = task(context, answer);
    setstate(callers_random);
    sigaction(SIGABRT, &on_abort, NULL);
    sigaction(SIGTERM, &on_term, NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return cut;
}

/* METIS prints, reseeds rand() and takes over SIGTERM for the whole process, so it gets its own.
 * But once MPI has started, some RDMA providers answer a fork with abort(). */
bool ask_metis(isolated_task task, void *context, void *answer, size_t size) {
    return ranks_mpi_has_started() ? call_metis_here(task, context, answer)
                                   : run_isolated(task, context, answer, size);
}

typedef struct {
    idx_t count, parts;
    idx_t *start, *neighbour;
} metis_graph;

/* METIS can leave parts empty if they would be small. Each takes an agent that another can spare.
 */
static void fill_empty_parts(int *part, int agents, int parts, int *size) {
    for (int i = 0; i < agents; i++) {
        size[part[i]]++;
    }
    const int fair = agents / parts;
    for (int empty = 0, i = 0; empty < parts; empty++) {
        for (; size[empty] == 0; i++) {
            if (size[part[i]] > fair) {
                size[part[i]]--;
                size[part[i] = empty]++;
            }
        }
    }
}

/* Has METIS answer with a number for each agent, from the network as it is. */
static bool ask_of_network(isolated_task task, const network *graph, int parts, int *answer) {
    const int n = graph->agents;
    arena memory = {0};
    metis_graph q = {.count = n,
                     .parts = parts,
                     .start = ARENA_NEW(&memory, idx_t, n + 1),
                     .neighbour = ARENA_NEW(&memory, idx_t, network_arcs(graph))};
    idx_t *found = ARENA_NEW(&memory, idx_t, n);
    for (int i = 0, arcs = 0; !memory.failed && i < n; q.start[++i] = arcs) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            q.neighbour[arcs] = graph->neighbour[arc];
            arcs += graph->neighbour[arc] != i;
        }
    }
    const bool ok = !memory.failed && ask_metis(task, &q, found, (size_t)n * sizeof *found);
    for (int i = 0; ok && i < n; i++) {
        answer[i] = (int)found[i];
    }
    arena_free(&memory);
    return ok;
}

static bool call_partition(void *context, void *part) {
    metis_graph *q = context;
    return METIS_PartGraphRecursive(&q->count, &(idx_t){1}, q->start, q->neighbour, NULL, NULL,
                                    NULL, &q->parts, NULL, NULL, NULL, &(idx_t){0},
                                    part) == METIS_OK;
}

bool partition_finely(const network *graph, int parts, int *part, dcg_error *error) {
    memset(part, 0, (size_t)graph->agents * sizeof *part);
    int *size = NEW(int, parts);
    const bool ok = size && (parts == 1 || ask_of_network(call_partition, graph, parts, part));
    if (ok) {
        fill_empty_parts(part, graph->agents, parts, size);
    }
    free(size);
    return ok || FAIL_AS(error, DCG_NO_RESOURCES,
                         "METIS failed, probably for lack of memory; use --split runs");
}

static bool call_dissection(void *context, void *order) {
    metis_graph *q = context;
    idx_t *inverse = NEW(idx_t, q->count);
    const bool ok = inverse && METIS_NodeND(&q->count, q->start, q->neighbour, NULL, NULL, order,
                                            inverse) == METIS_OK;
    free(inverse);
    return ok;
}

bool dissect_network(const network *graph, int *order) {
    return ask_of_network(call_dissection, graph, 0, order);
}
