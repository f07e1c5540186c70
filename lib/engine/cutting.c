#include "engine/cutting.h"

#include "base/task.h"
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
    idx_t *inverse; /* of an order, which METIS insists on writing */
} metis_graph;

/* METIS can leave small parts empty. Each then takes an agent that another can spare. */
static void fill_empty_parts(int *part, int agents, int parts) {
    int *size = SCRATCH(int, parts);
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
    const owned *mark = scratch_mark();
    metis_graph q = {n, parts, SCRATCH(idx_t, n + 1), SCRATCH(idx_t, network_arcs(graph)),
                     SCRATCH(idx_t, n)};
    idx_t *found = SCRATCH(idx_t, n);
    for (int i = 0, arcs = 0; i < n; q.start[++i] = arcs) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            q.neighbour[arcs] = graph->neighbour[arc];
            arcs += graph->neighbour[arc] != i;
        }
    }
    const bool ok = ask_metis(task, &q, found, (size_t)n * sizeof *found);
    for (int i = 0; ok && i < n; i++) {
        answer[i] = (int)found[i];
    }
    scratch_release(mark);
    return ok;
}

static bool call_partition(void *context, void *part) {
    metis_graph *q = context;
    return METIS_PartGraphRecursive(&q->count, &(idx_t){1}, q->start, q->neighbour, NULL, NULL,
                                    NULL, &q->parts, NULL, NULL, NULL, &(idx_t){0},
                                    part) == METIS_OK;
}

void partition_finely(const network *graph, int parts, int *part) {
    memset(part, 0, (size_t)graph->agents * sizeof *part);
    if (parts > 1 && !ask_of_network(call_partition, graph, parts, part)) {
        REFUSE_AS(DCG_NO_RESOURCES, "METIS failed, probably for lack of memory; use --split runs");
    }
    fill_empty_parts(part, graph->agents, parts);
}

static bool call_dissection(void *context, void *order) {
    metis_graph *q = context;
    return METIS_NodeND(&q->count, q->start, q->neighbour, NULL, NULL, order, q->inverse) ==
           METIS_OK;
}

bool dissect_network(const network *graph, int *order) {
    return ask_of_network(call_dissection, graph, 0, order);
}
