/* From a problem with an agent for each row to one with an agent for each block of rows. */
#include "base/memory.h"
#include "base/sort.h"
#include "engine/cutting.h"
#include "problem/builders.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const equations *whole;
    const network *graph; /* of the blocks */
    struct blocks *blocks;
    int *owner, *place; /* by row */
} division;

static bool choose_owners(dcg_problem *problem, const dcg_options *options, int *owner, int *agents,
                          dcg_error *error) {
    const network *rows = &problem->whole->system.graph;
    *agents = (int)option_integer(options, OPTION_BLOCKS, 0);
    if (option_is_set(options, OPTION_OWNERS)) {
        const source file = problem_open(problem, options, OPTION_OWNERS);
        if (!read_blocks(&file, problem_rows(problem->whole, problem_ids(problem->whole)),
                         &problem->ids, owner, error)) {
            return false;
        }
        const int asked = *agents;
        *agents = names_count(problem->ids);
        return !asked || asked == *agents ||
               FAIL_AT(&file, 0, error, "it names %d owner%s, but --blocks is %d; leave that out",
                       *agents, plural((size_t)*agents), asked);
    }
    if (*agents > rows->agents) {
        return FAIL(error, "--blocks is %d, but each block needs a row, and there are only %d",
                    *agents, rows->agents);
    }
    return option_is(options, OPTION_SPLIT, "metis")
               ? partition_finely(rows, *agents, owner, error)
               : find_owners(problem, options, (agent_ids){.count = *agents}, rows->agents, owner,
                             error);
}

static bool place_rows(const division *d, int agents) {
    const int n = d->whole->unknowns;
    struct blocks *blocks = d->blocks;
    blocks->first_row = NEW(int, agents + 1);
    blocks->row = identity_order(n);
    if (!blocks->first_row || !blocks->row || !sort_by_key(blocks->row, n, d->owner, agents)) {
        return false;
    }
    for (int place = 0; place < n; place++) {
        d->place[blocks->row[place]] = place;
        blocks->first_row[d->owner[blocks->row[place]] + 1]++;
    }
    counts_to_starts(blocks->first_row, agents);
    return true;
}

/* Lists the places of the other agents' values that one agent's rows use, each once and ascending,
 * and returns how many. `listed_for` is by row, and holds one more than the last such agent. */
static int list_used(const division *d, int agent, int *listed_for, int *used) {
    const network *rows = &d->whole->graph;
    int count = 0;
    for (int at = d->blocks->first_row[agent]; at < d->blocks->first_row[agent + 1]; at++) {
        const int i = d->blocks->row[at];
        for (int arc = rows->start[i]; arc < rows->start[i + 1]; arc++) {
            const int j = rows->neighbour[arc];
            if (d->owner[j] != agent && equations_weight(d->whole, arc) != 0 &&
                listed_for[j] != agent + 1) {
                listed_for[j] = agent + 1;
                used[count++] = d->place[j];
            }
        }
    }
    sort_ascending(used, count);
    return count;
}

/* Every agent's boundary, one after another, as places. */
typedef struct {
    int *start, *used;
} boundaries;

static int owner_at(const division *d, int place) {
    return d->owner[d->blocks->row[place]];
}

static bool link_blocks(const division *d, const boundaries *found, int agents, network *graph,
                        dcg_error *error) {
    link_list links = {0};
    bool ok = true;
    for (int i = 0; i < agents; i++) {
        for (int k = found->start[i], last = -1; ok && k < found->start[i + 1]; k++) {
            const int j = owner_at(d, found->used[k]);
            ok = j == last || link_list_add(&links, i, j, error);
            last = j;
        }
    }
    ok = ok && network_from_links(graph, agents, &links, error);
    free(links.items);
    return ok;
}

static bool plan_messages(const division *d, const boundaries *found) {
    const network *graph = d->graph;
    struct blocks *blocks = d->blocks;
    blocks->first_sent = NEW(int, network_arcs(graph) + 1);
    blocks->back = NEW(int, network_arcs(graph));
    blocks->sent = NEW(int, found->start[graph->agents]);
    if (!blocks->first_sent || !blocks->back || !blocks->sent) {
        return false;
    }
    for (int i = 0; i < graph->agents; i++) {
        for (int k = found->start[i]; k < found->start[i + 1]; k++) {
            blocks->first_sent[network_arc(graph, owner_at(d, found->used[k]), i) + 1]++;
        }
    }
    counts_to_starts(blocks->first_sent, network_arcs(graph));
    for (int i = 0, k = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const int back = blocks->back[arc] = network_arc(graph, j, i);
            for (int at = blocks->first_sent[back]; at < blocks->first_sent[back + 1]; at++) {
                blocks->sent[at] = found->used[k++] - blocks->first_row[j];
            }
        }
    }
    return true;
}

/* An agent's own number for an unknown that it uses. */
static int number_of(const division *d, const boundaries *found, int agent, int unknown) {
    if (d->owner[unknown] == agent) {
        return d->place[unknown] - d->blocks->first_row[agent];
    }
    const int *start = &found->start[agent];
    return blocks_size(d->blocks, agent) +
           lower_bound(found->used + start[0], start[1] - start[0], d->place[unknown]);
}

static bool copy_rows(const division *d, const boundaries *found) {
    const equations *whole = d->whole;
    const size_t n = (size_t)whole->unknowns;
    struct blocks *blocks = d->blocks;
    blocks->start = NEW(int, n + 1);
    blocks->column = NEW(int, n + (size_t)network_arcs(&whole->graph));
    blocks->value = NEW(double, n + (size_t)network_arcs(&whole->graph));
    blocks->rhs = NEW(double, (size_t)whole->columns *n);
    if (!blocks->start || !blocks->column || !blocks->value || !blocks->rhs) {
        return false;
    }
    int count = 0;
    for (size_t place = 0; place < n; place++) {
        const int i = blocks->row[place];
        blocks->column[count] = number_of(d, found, d->owner[i], i);
        blocks->value[count++] = whole->diagonal[i];
        for (int arc = whole->graph.start[i]; arc < whole->graph.start[i + 1]; arc++) {
            if (equations_weight(whole, arc) != 0) {
                blocks->column[count] =
                    number_of(d, found, d->owner[i], whole->graph.neighbour[arc]);
                blocks->value[count++] = equations_weight(whole, arc);
            }
        }
        blocks->start[place + 1] = count;
        for (int column = 0; column < whole->columns; column++) {
            blocks->rhs[(size_t)column * n + place] = whole->rhs[i * whole->columns + column];
        }
    }
    return true;
}

/* The agents have no rows of the usual kind. A drawing puts each at the centre of its block. */
static bool describe_agents(dcg_problem *problem) {
    const dcg_problem *whole = problem->whole;
    equations *system = &problem->system;
    const int agents = system->graph.agents;
    const int d = problem->dimension = whole->positions ? whole->dimension : 0;
    system->unknowns = whole->system.unknowns;
    system->columns = whole->system.columns;
    system->diagonal = NEW(double, agents);
    system->rhs = NEW(double, agents * system->columns);
    problem->positions = d ? NEW(double, agents *d) : NULL;
    for (int k = 0; problem->positions && k < system->unknowns * d; k++) {
        const int i = problem->owner[k / d];
        problem->positions[i * d + k % d] += whole->positions[k] / blocks_size(&problem->blocks, i);
    }
    return system->diagonal && system->rhs && (!d || problem->positions);
}

static bool divide(dcg_problem *problem, const dcg_options *options, arena *scratch,
                   dcg_error *error) {
    const equations *whole = &problem->whole->system;
    const int n = whole->unknowns;
    problem->owner = NEW(int, n);
    const division d = {whole, &problem->system.graph, &problem->blocks, problem->owner,
                        ARENA_NEW(scratch, int, n)};
    const boundaries found = {ARENA_NEW(scratch, int, n + 1),
                              ARENA_NEW(scratch, int, network_arcs(&whole->graph))};
    int *listed_for = ARENA_NEW(scratch, int, n);
    int agents = 0;
    if (!((problem->owner && !scratch->failed) || OUT_OF_MEMORY(error)) ||
        !choose_owners(problem, options, d.owner, &agents, error) ||
        !(place_rows(&d, agents) || OUT_OF_MEMORY(error))) {
        return false;
    }
    for (int i = 0; i < agents; i++) {
        found.start[i + 1] =
            found.start[i] + list_used(&d, i, listed_for, found.used + found.start[i]);
    }
    return link_blocks(&d, &found, agents, &problem->system.graph, error) &&
           ((plan_messages(&d, &found) && copy_rows(&d, &found) && describe_agents(problem)) ||
            OUT_OF_MEMORY(error));
}

bool build_blocks(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    if (problem->system.normal) {
        return FAIL(error,
                    "blocks divide a square system, and this is least squares; leave out --%s, or "
                    "share the rows among the agents of a network by adding --graph",
                    option_is_set(options, OPTION_BLOCKS) ? "blocks" : "owners");
    }
    dcg_problem *whole = NEW(dcg_problem, 1);
    if (!whole) {
        return OUT_OF_MEMORY(error);
    }
    *whole = *problem;
    *problem = (dcg_problem){.kind = whole->kind, .whole = whole, .remarks = whole->remarks};
    memcpy(problem->input_hash, whole->input_hash, sizeof problem->input_hash);
    arena scratch = {0};
    const bool ok = divide(problem, options, &scratch, error);
    arena_free(&scratch);
    return ok;
}
