/* METIS does the cutting. On a large network it would need several times the memory of the run
 * itself, so agents are first gathered into small clumps, and METIS cuts the network of clumps. */
#include "engine/partition.h"

#include "base/isolate.h"
#include "base/memory.h"
#include "base/sort.h"
#include "engine/ranks.h"

#include <metis.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CLUMPS = 16384, LEAST_CLUMPS_PER_PART = 8, MOST_SPANS = 8, AGENTS_PER_SPAN = 500 };
enum { BRANCH_COST = 8 }; /* in links */

/* How far over the mean a part may be, before a cut with more links is the better one. */
static const double MOST_IMBALANCE = 1.15;

typedef struct {
    int count;
    int *of;             /* by agent */
    int *start, *member; /* by clump */
} clumps;

static int clump_size(const network *graph) {
    return 1 + graph->agents / MOST_CLUMPS;
}

static void grow_clumps(clumps *found, const network *graph, const int *nearby) {
    const int size = clump_size(graph);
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

/* METIS balances the agents in each period of turns. A period that is too small to divide would
 * make it give up on them all, so turns are put in even spans, and small spans are joined. */
typedef struct {
    turn_order turns;
    int spans, count;
    int of_span[MOST_SPANS];
} periods;

static int span_of(const periods *split, int agent) {
    const int64_t turn = split->turns.of ? max_int(split->turns.of[agent], 0) : 0;
    return (int)(turn * split->spans / max_int(split->turns.count, 1));
}

static periods find_periods(const network *graph, turn_order turns, int parts) {
    const int spans = min_int(turns.count, graph->agents / parts / AGENTS_PER_SPAN);
    periods split = {.turns = turns, .spans = max_int(1, min_int(spans, MOST_SPANS))};
    int agents[MOST_SPANS] = {0};
    for (int i = 0; i < graph->agents; i++) {
        agents[span_of(&split, i)]++;
    }
    const int least = parts * LEAST_CLUMPS_PER_PART * clump_size(graph);
    int gathered = 0;
    int left = graph->agents;
    for (int s = 0; s < split.spans; s++) {
        split.of_span[s] = split.count;
        gathered += agents[s];
        left -= agents[s];
        if (gathered >= least && left >= least) {
            split.count++;
            gathered = 0;
        }
    }
    split.count++;
    return split;
}

/* The network of clumps, weighted by links, and by its agents in each period. */
typedef struct {
    idx_t count, constraints, parts;
    idx_t *start, *size, *neighbour, *links;
    idx_t *place; /* by clump: one more than where it last stood in `neighbour` */
} quotient;

/* All that lies above a cut branch must wait for another core, twice in each reduction. */
static int cost_of_cutting(turn_order turns, int i, int j) {
    return turns.parent && (turns.parent[i] == j || turns.parent[j] == i) ? BRANCH_COST : 1;
}

static void link_clumps(quotient *q, const clumps *found, const network *graph,
                        const periods *split) {
    idx_t arcs = 0;
    for (int c = 0; c < found->count; c++) {
        for (int k = found->start[c]; k < found->start[c + 1]; k++) {
            const int i = found->member[k];
            q->size[c * q->constraints + split->of_span[span_of(split, i)]]++;
            for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
                const int other = found->of[graph->neighbour[arc]];
                if (other == c) {
                    continue;
                }
                if (q->place[other] <= q->start[c]) {
                    q->neighbour[arcs] = other;
                    q->place[other] = ++arcs;
                }
                q->links[q->place[other] - 1] +=
                    cost_of_cutting(split->turns, i, graph->neighbour[arc]);
            }
        }
        q->start[c + 1] = arcs;
    }
}

static bool call_metis(void *context, void *part) {
    quotient *q = context;
    idx_t cut = 0;
    return METIS_PartGraphRecursive(&q->count, &q->constraints, q->start, q->neighbour, q->size,
                                    NULL, q->links, &q->parts, NULL, NULL, NULL, &cut,
                                    part) == METIS_OK;
}

/* METIS reports success even with every clump in one part. */
static bool is_balanced(const clumps *found, const idx_t *part, int parts, int *agents) {
    const double most = MOST_IMBALANCE * found->start[found->count] / parts;
    memset(agents, 0, (size_t)parts * sizeof *agents);
    for (int c = 0; c < found->count; c++) {
        agents[part[c]] += found->start[c + 1] - found->start[c];
        if (agents[part[c]] > most) {
            return false;
        }
    }
    return true;
}

/* Undoes what it can of METIS's changes to the process. */
static bool call_metis_here(isolated_task task, quotient *q, idx_t *part) {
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
    const bool cut = task(q, part);
    setstate(callers_random);
    sigaction(SIGABRT, &on_abort, NULL);
    sigaction(SIGTERM, &on_term, NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return cut;
}

/* METIS prints, reseeds rand() and takes over SIGTERM for the whole process, so it gets its own.
 * But once MPI has started, some RDMA providers answer a fork with abort(). */
static bool ask_metis(isolated_task task, quotient *q, idx_t *part) {
    return ranks_mpi_has_started() ? call_metis_here(task, q, part)
                                   : run_isolated(task, q, part, (size_t)q->count * sizeof *part);
}

static bool cut_clumps(quotient *q, const clumps *found, idx_t *part, int *agents) {
    return ask_metis(call_metis, q, part) && is_balanced(found, part, (int)q->parts, agents);
}

static void balance_sizes_only(quotient *q, const clumps *found) {
    q->constraints = 1;
    for (int c = 0; c < found->count; c++) {
        q->size[c] = found->start[c + 1] - found->start[c];
    }
}

bool partition_network(const network *graph, const int *nearby, turn_order turns, int parts,
                       int *part, dcg_error *error) {
    const int n = graph->agents;
    for (int k = 0; k < n; k++) {
        part[nearby[k]] = (int)((int64_t)k * parts / n);
    }
    if (parts == 1 || min_int(n, MOST_CLUMPS / 2) < LEAST_CLUMPS_PER_PART * parts ||
        network_arcs(graph) == 0) {
        return true; /* nothing for METIS to choose */
    }
    /* Sized for the worst case: pages that are never touched cost nothing. */
    arena memory = {0};
    clumps found = {0, ARENA_NEW(&memory, int, n), ARENA_NEW(&memory, int, n + 1),
                    ARENA_NEW(&memory, int, n)};
    const periods split = find_periods(graph, turns, parts);
    quotient q = {.constraints = split.count,
                  .parts = parts,
                  .start = ARENA_NEW(&memory, idx_t, n + 1),
                  .size = ARENA_NEW(&memory, idx_t, n * split.count),
                  .neighbour = ARENA_NEW(&memory, idx_t, network_arcs(graph)),
                  .links = ARENA_NEW(&memory, idx_t, network_arcs(graph)),
                  .place = ARENA_NEW(&memory, idx_t, n)};
    idx_t *part_of_clump = ARENA_NEW(&memory, idx_t, n);
    int *agents_in_part = ARENA_NEW(&memory, int, parts);
    if (memory.failed) {
        arena_free(&memory);
        return OUT_OF_MEMORY(error);
    }
    grow_clumps(&found, graph, nearby);
    q.count = found.count;
    link_clumps(&q, &found, graph, &split);
    bool cut = cut_clumps(&q, &found, part_of_clump, agents_in_part);
    if (!cut && q.constraints > 1) {
        balance_sizes_only(&q, &found);
        cut = cut_clumps(&q, &found, part_of_clump, agents_in_part);
    }
    for (int i = 0; cut && i < n; i++) {
        part[i] = (int)part_of_clump[found.of[i]];
    }
    arena_free(&memory);
    return true;
}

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
    quotient q = {.count = n,
                  .constraints = 1,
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
    const bool ok = !memory.failed && ask_metis(task, &q, found);
    for (int i = 0; ok && i < n; i++) {
        answer[i] = (int)found[i];
    }
    arena_free(&memory);
    return ok;
}

bool partition_finely(const network *graph, int parts, int *part, dcg_error *error) {
    memset(part, 0, (size_t)graph->agents * sizeof *part);
    int *size = NEW(int, parts);
    const bool ok = size && (parts == 1 || ask_of_network(call_metis, graph, parts, part));
    if (ok) {
        fill_empty_parts(part, graph->agents, parts, size);
    }
    free(size);
    return ok || FAIL_AS(error, DCG_NO_RESOURCES,
                         "METIS failed, probably for lack of memory; use --split runs");
}

static bool call_dissection(void *context, void *order) {
    quotient *q = context;
    idx_t *inverse = NEW(idx_t, q->count);
    const bool ok = inverse && METIS_NodeND(&q->count, q->start, q->neighbour, NULL, NULL, order,
                                            inverse) == METIS_OK;
    free(inverse);
    return ok;
}

bool dissect_network(const network *graph, int *order) {
    return ask_of_network(call_dissection, graph, 0, order);
}
