/* METIS does the cutting. On a large network it would need several times the memory of the run
 * itself, so agents are first gathered into small clumps, and METIS cuts the network of clumps. */
#include "engine/partition.h"

#include "base/sort.h"
#include "base/task.h"
#include "engine/cutting.h"

#include <math.h>
#include <metis.h>
#include <stdlib.h>
#include <string.h>

enum { CLUMPS_TO_BALANCE = 64 }; /* in each part */
enum { MOST_CLUMPS = 16384, LEAST_CLUMPS_PER_PART = 8, MOST_SPANS = 8, AGENTS_PER_SPAN = 500 };

/* In links. All that lies above a cut branch must wait for another core, twice in each reduction.
 * Between a machine's packages, every link is dear, and they all count alike. */
enum { BRANCH_COST = 8, WHOLE_MACHINE = 0 };

/* How far over the mean a part may be, before a cut with more links is the better one. */
static const double MOST_IMBALANCE = 1.15;

typedef struct {
    int count;
    int *of;             /* by agent */
    int *start, *member; /* by clump */
} clumps;

/* With many parts, clumps must be small, or no cut of them is balanced. */
static int clump_size(const network *graph, int parts) {
    return 1 + graph->agents / max_int(MOST_CLUMPS, CLUMPS_TO_BALANCE * parts);
}

static void grow_clumps(clumps *found, const network *graph, const int *nearby, int size) {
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
    const int least = parts * LEAST_CLUMPS_PER_PART * clump_size(graph, parts);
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
    idx_t count, constraints;
    idx_t *start, *size, *neighbour, *links;
    idx_t *branches; /* how many of those links are in the tree of a reduction */
} quotient;

/* Sized for the worst case: pages that are never touched cost nothing. */
static quotient quotient_new(const network *graph, int constraints) {
    return (quotient){.constraints = constraints,
                      .start = SCRATCH(idx_t, graph->agents + 1),
                      .size = SCRATCH(idx_t, graph->agents * constraints),
                      .neighbour = SCRATCH(idx_t, network_arcs(graph)),
                      .links = SCRATCH(idx_t, network_arcs(graph)),
                      .branches = SCRATCH(idx_t, network_arcs(graph))};
}

static bool is_branch(turn_order turns, int i, int j) {
    return turns.parent && (turns.parent[i] == j || turns.parent[j] == i);
}

/* `place` is zeroed, and by clump: one more than where it last stood in `neighbour`. */
static void link_clumps(quotient *q, const clumps *found, const network *graph,
                        const periods *split, idx_t *place) {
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
                if (place[other] <= q->start[c]) {
                    q->neighbour[arcs] = other;
                    place[other] = ++arcs;
                }
                q->links[place[other] - 1]++;
                q->branches[place[other] - 1] += is_branch(split->turns, i, graph->neighbour[arc]);
            }
        }
        q->start[c + 1] = arcs;
    }
}

typedef struct {
    quotient whole, piece; /* the latter is what is being cut in two */
    part_tree parts;
    idx_t *place, *side; /* by clump of the whole, and of the piece */
} division;

/* The clumps that have got as far as the part `first`, and the links among them. */
static void take_piece(division *cut, const idx_t *part, int first, int branch_cost) {
    const quotient *whole = &cut->whole;
    quotient *piece = &cut->piece;
    const size_t sizes = (size_t)whole->constraints * sizeof(idx_t);
    piece->count = 0;
    piece->constraints = whole->constraints;
    for (idx_t c = 0; c < whole->count; c++) {
        cut->place[c] = part[c] == first ? piece->count++ : -1;
    }
    for (idx_t c = 0, arcs = 0; c < whole->count; c++) {
        const idx_t at = cut->place[c];
        if (at < 0) {
            continue;
        }
        for (idx_t arc = whole->start[c]; arc < whole->start[c + 1]; arc++) {
            if (cut->place[whole->neighbour[arc]] >= 0) {
                piece->neighbour[arcs] = cut->place[whole->neighbour[arc]];
                piece->links[arcs++] = whole->links[arc] + (branch_cost - 1) * whole->branches[arc];
            }
        }
        piece->start[at + 1] = arcs;
        memcpy(&piece->size[at * piece->constraints], &whole->size[c * whole->constraints], sizes);
    }
}

/* Of the widest gaps among the parts first .. end - 1, the one nearest to their middle. */
static int widest_gap(const int *depth, int first, int end) {
    int best = first + 1;
    for (int k = best + 1; k < end; k++) {
        const bool nearer = abs(2 * k - first - end) < abs(2 * best - first - end);
        best = depth[k] < depth[best] || (depth[k] == depth[best] && nearer) ? k : best;
    }
    return best;
}

static bool divide(division *cut, idx_t *part, int first, int end) {
    if (end - first == 1) {
        return true;
    }
    const int gap = widest_gap(cut->parts.depth, first, end);
    quotient *q = &cut->piece;
    take_piece(cut, part, first, cut->parts.depth[gap] == WHOLE_MACHINE ? 1 : BRANCH_COST);
    real_t shares[2 * MOST_SPANS];
    for (int k = 0; k < q->constraints; k++) {
        shares[k] = (real_t)(gap - first) / (real_t)(end - first);
        shares[q->constraints + k] = 1 - shares[k];
    }
    if (q->count < 2) {
        return true;
    }
    if (METIS_PartGraphRecursive(&q->count, &q->constraints, q->start, q->neighbour, q->size, NULL,
                                 q->links, &(idx_t){2}, shares, NULL, NULL, &(idx_t){0},
                                 cut->side) != METIS_OK) {
        return false;
    }
    for (idx_t c = 0; c < cut->whole.count; c++) {
        part[c] = cut->place[c] >= 0 && cut->side[cut->place[c]] ? gap : part[c];
    }
    return divide(cut, part, first, gap) && divide(cut, part, gap, end);
}

static bool divide_all(void *context, void *part) {
    division *cut = context;
    memset(part, 0, (size_t)cut->whole.count * sizeof(idx_t));
    return divide(cut, part, 0, cut->parts.count);
}

/* METIS reports success even with every clump in one part. */
static bool is_balanced(const clumps *found, const idx_t *part, int parts, int *agents) {
    const double mean = (double)found->start[found->count] / parts;
    const double most = fmax(MOST_IMBALANCE * mean, ceil(mean));
    memset(agents, 0, (size_t)parts * sizeof *agents);
    for (int c = 0; c < found->count; c++) {
        agents[part[c]] += found->start[c + 1] - found->start[c];
        if (agents[part[c]] > most) {
            return false;
        }
    }
    return true;
}

static bool cut_clumps(division *cut, const clumps *found, idx_t *part, int *agents) {
    return ask_metis(divide_all, cut, part, (size_t)found->count * sizeof *part) &&
           is_balanced(found, part, cut->parts.count, agents);
}

static void balance_sizes_only(quotient *q, const clumps *found) {
    q->constraints = 1;
    for (int c = 0; c < found->count; c++) {
        q->size[c] = found->start[c + 1] - found->start[c];
    }
}

void partition_network(const network *graph, const int *nearby, turn_order turns, part_tree parts,
                       int *part) {
    const int n = graph->agents;
    for (int k = 0; k < n; k++) {
        part[nearby[k]] = (int)((int64_t)k * parts.count / n);
    }
    if (parts.count == 1 || n < max_int(2 * LEAST_CLUMPS_PER_PART, parts.count) ||
        network_arcs(graph) == 0) {
        return; /* nothing for METIS to choose */
    }
    const owned *mark = scratch_mark();
    clumps found = {0, SCRATCH(int, n), SCRATCH(int, n + 1), SCRATCH(int, n)};
    const periods split = find_periods(graph, turns, parts.count);
    division all = {quotient_new(graph, split.count), quotient_new(graph, split.count), parts,
                    SCRATCH(idx_t, n), SCRATCH(idx_t, n)};
    idx_t *part_of_clump = SCRATCH(idx_t, n);
    int *agents_in_part = SCRATCH(int, parts.count);
    grow_clumps(&found, graph, nearby, clump_size(graph, parts.count));
    all.whole.count = found.count;
    link_clumps(&all.whole, &found, graph, &split, all.place);
    bool cut = cut_clumps(&all, &found, part_of_clump, agents_in_part);
    if (!cut && all.whole.constraints > 1) {
        balance_sizes_only(&all.whole, &found);
        cut = cut_clumps(&all, &found, part_of_clump, agents_in_part);
    }
    for (int i = 0; cut && i < n; i++) {
        part[i] = (int)part_of_clump[found.of[i]];
    }
    scratch_release(mark);
}
