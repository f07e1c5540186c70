/* From a problem with an agent for each row to one with an agent for each block of rows. */
#include "base/sort.h"
#include "engine/cutting.h"
#include "problem/builders.h"

typedef struct {
    const equations *whole;
    network *graph; /* of the blocks */
    struct blocks *blocks;
    int *owner, *place; /* by row */
    int *start, *used;  /* every agent's boundary, one after another, as places */
} division;

void deal_in_runs(int agents, int rows, int *owner) {
    for (int i = 0, row = 0; i < agents; i++) {
        for (int left = rows / agents + (i < rows % agents); left > 0; left--) {
            owner[row++] = i;
        }
    }
}

/* Returns the number of agents. */
static int choose_owners(dcg_problem *problem, const dcg_options *options) {
    const dcg_problem *whole = problem->whole;
    const network *rows = &whole->system.graph;
    const int asked = (int)option_integer(options, OPTION_BLOCKS, 0);
    if (option_is_set(options, OPTION_OWNERS)) {
        source file = problem_open(problem, options, OPTION_OWNERS);
        problem->ids = read_blocks(&file, problem_rows(whole, problem_ids(whole)), problem->owner);
        const int named = names_count(problem->ids);
        ENSURE_AT(!asked || asked == named, &file, 0,
                  "it names %d owner%s, but --blocks is %d; leave that out", named,
                  plural((size_t)named), asked);
        return named;
    }
    ENSURE(asked <= rows->agents,
           "--blocks is %d, but each block needs a row, and there are only %d", asked,
           rows->agents);
    if (option_is(options, OPTION_SPLIT, "metis")) {
        partition_finely(rows, asked, problem->owner);
    } else {
        deal_in_runs(asked, rows->agents, problem->owner);
    }
    return asked;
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

static int owner_at(const division *d, int place) {
    return d->owner[d->blocks->row[place]];
}

static void link_blocks(const division *d, int agents) {
    link_list links = {0};
    for (int i = 0; i < agents; i++) {
        for (int k = d->start[i], last = -1; k < d->start[i + 1]; k++) {
            const int j = owner_at(d, d->used[k]);
            if (j != last) {
                link_list_add(&links, i, j);
            }
            last = j;
        }
    }
    *d->graph = network_keep(network_from_links(agents, &links));
}

static void plan_messages(const division *d) {
    const network *graph = d->graph;
    struct blocks *blocks = d->blocks;
    blocks->first_sent = KEPT(int, network_arcs(graph) + 1);
    blocks->back = KEPT(int, network_arcs(graph));
    blocks->sent = KEPT(int, d->start[graph->agents]);
    for (int i = 0; i < graph->agents; i++) {
        for (int k = d->start[i]; k < d->start[i + 1]; k++) {
            blocks->first_sent[network_arc(graph, owner_at(d, d->used[k]), i) + 1]++;
        }
    }
    counts_to_starts(blocks->first_sent, network_arcs(graph));
    for (int i = 0, k = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const int back = blocks->back[arc] = network_arc(graph, j, i);
            for (int at = blocks->first_sent[back]; at < blocks->first_sent[back + 1]; at++) {
                blocks->sent[at] = d->used[k++] - blocks->first_row[j];
            }
        }
    }
}

/* An agent's own number for an unknown that it uses. */
static int number_of(const division *d, int agent, int unknown) {
    if (d->owner[unknown] == agent) {
        return d->place[unknown] - d->blocks->first_row[agent];
    }
    const int *start = &d->start[agent];
    return blocks_size(d->blocks, agent) +
           lower_bound(d->used + start[0], start[1] - start[0], d->place[unknown]);
}

static void copy_rows(const division *d) {
    const equations *whole = d->whole;
    const size_t n = (size_t)whole->unknowns;
    struct blocks *blocks = d->blocks;
    blocks->start = KEPT(int, n + 1);
    blocks->column = KEPT(int, n + (size_t)network_arcs(&whole->graph));
    blocks->value = KEPT(double, n + (size_t)network_arcs(&whole->graph));
    blocks->rhs = KEPT(double, (size_t)whole->columns *n);
    int count = 0;
    for (size_t place = 0; place < n; place++) {
        const int i = blocks->row[place];
        blocks->column[count] = number_of(d, d->owner[i], i);
        blocks->value[count++] = whole->diagonal[i];
        for (int arc = whole->graph.start[i]; arc < whole->graph.start[i + 1]; arc++) {
            if (equations_weight(whole, arc) != 0) {
                blocks->column[count] = number_of(d, d->owner[i], whole->graph.neighbour[arc]);
                blocks->value[count++] = equations_weight(whole, arc);
            }
        }
        blocks->start[place + 1] = count;
        for (int column = 0; column < whole->columns; column++) {
            blocks->rhs[(size_t)column * n + place] = whole->rhs[i * whole->columns + column];
        }
    }
}

/* The agents have no rows of the usual kind. A drawing puts each at the centre of its block. */
static void describe_agents(dcg_problem *problem) {
    const dcg_problem *whole = problem->whole;
    equations *system = &problem->system;
    const int agents = system->graph.agents;
    const int d = problem->dimension = whole->positions ? whole->dimension : 0;
    system->unknowns = whole->system.unknowns;
    system->columns = whole->system.columns;
    system->diagonal = KEPT(double, agents);
    system->rhs = KEPT(double, agents * system->columns);
    problem->positions = d ? KEPT(double, agents *d) : NULL;
    for (int k = 0; k < system->unknowns * d; k++) {
        const int i = problem->owner[k / d];
        problem->positions[i * d + k % d] += whole->positions[k] / blocks_size(&problem->blocks, i);
    }
}

static void divide(dcg_problem *problem, int agents) {
    const equations *whole = &problem->whole->system;
    const int n = whole->unknowns;
    struct blocks *blocks = &problem->blocks;
    const division d = {whole,
                        &problem->system.graph,
                        blocks,
                        problem->owner,
                        .place = SCRATCH(int, n),
                        .start = SCRATCH(int, agents + 1),
                        .used = SCRATCH(int, network_arcs(&whole->graph))};
    blocks->row = task_keep(identity_order(n));
    blocks->first_row = task_keep(sort_by_key(blocks->row, n, d.owner, agents));
    for (int place = 0; place < n; place++) {
        d.place[blocks->row[place]] = place;
    }
    int *listed_for = SCRATCH(int, n);
    for (int i = 0; i < agents; i++) {
        d.start[i + 1] = d.start[i] + list_used(&d, i, listed_for, d.used + d.start[i]);
    }
    link_blocks(&d, agents);
    plan_messages(&d);
    copy_rows(&d);
}

void build_blocks(dcg_problem *problem, const dcg_options *options) {
    ENSURE(!problem->system.normal,
           "blocks divide a square system, and this is least squares; leave out --%s, or "
           "share the rows among the agents of a network by adding --graph",
           option_is_set(options, OPTION_BLOCKS) ? "blocks" : "owners");
    dcg_problem *whole = KEPT(dcg_problem, 1);
    *whole = *problem;
    *problem = (dcg_problem){
        .memory = whole->memory, .kind = whole->kind, .whole = whole, .remarks = whole->remarks};
    memcpy(problem->input_hash, whole->input_hash, sizeof problem->input_hash);
    problem->owner = KEPT(int, whole->system.unknowns);
    divide(problem, choose_owners(problem, options));
    describe_agents(problem);
}
