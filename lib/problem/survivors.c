/* The agents and links that are left after the timeline's last change, and the answer to their
 * data. */
#include "base/random.h"
#include "network/reach.h"
#include "problem/builders.h"

#include <inttypes.h>

static struct reach final_network(const dcg_problem *problem) {
    const struct changes *plan = &problem->links.changes;
    const network *graph = &problem->system.graph;
    bool *closed = SCRATCH(bool, network_arcs(graph));
    for (int arc = 0; arc < network_arcs(graph); arc++) {
        closed[arc] = changes_gone_from(plan, arc) != NEVER;
    }
    const struct reach paths = reach_new(graph, closed);
    for (int i = 0; i < graph->agents; i++) {
        paths.absent[i] = changes_gone_from(plan, plan->first_agent + i) != NEVER;
    }
    return paths;
}

static _Noreturn void refuse_lost_rows(const dcg_problem *problem, const source *table) {
    static const char cause[] = "no other agent has its rows. The other agents can go on only with "
                                "shared unknowns (--graph with --matrix, or --problem average)";
    const struct changes *plan = &problem->links.changes;
    const network *graph = &problem->system.graph;
    for (int i = 0; plan->loses_some && i < graph->agents; i++) {
        const int64_t round = changes_gone_from(plan, plan->first_agent + i);
        ENSURE_AT(round == NEVER, table, 0,
                  "agent \"%s\" is down for good from round %" PRId64
                  ", and %s. Otherwise add a line that brings the agent up again",
                  SHOWN(ID_OF(problem, i)), round, cause);
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            ENSURE_AT(changes_gone_from(plan, arc) == NEVER, table, 0,
                      "the link between \"%s\" and \"%s\" is down for good from round "
                      "%" PRId64 ", but their rows need each other's unknowns; add a line "
                      "that brings it up again",
                      SHOWN(ID_OF(problem, i)), SHOWN(ID_OF(problem, graph->neighbour[arc])),
                      changes_gone_from(plan, arc));
        }
    }
    REFUSE("--crash removes an agent permanently, and %s. For temporary failures, try --outage",
           cause);
}

static _Noreturn void refuse_gap(const dcg_problem *problem, link_ends gap, const source *table) {
    const excerpt from = excerpt_of(ID_OF(problem, gap.a));
    const excerpt to = excerpt_of(ID_OF(problem, gap.b));
    if (problem->links.changes.loses_some) {
        REFUSE_AT(table, 0,
                  "after the last change, agent \"%s\" cannot reach agent \"%s\", so they "
                  "can never agree on x; bring a link or an agent between them up again",
                  from.text, to.text);
    }
    REFUSE("over the one-way links, agent \"%s\" cannot reach agent \"%s\", so they can "
           "never agree on x; add links that lead back, or leave out --directed",
           from.text, to.text);
}

void check_survivors(const dcg_problem *problem, const source *table, int crashes) {
    if (!changes_are_permanent(&problem->links.changes) && crashes == 0) {
        return;
    }
    if (!problem_is_shared(problem)) {
        refuse_lost_rows(problem, table);
    }
    struct reach paths = final_network(problem);
    int left = -crashes;
    for (int i = 0; i < paths.graph->agents; i++) {
        left += !paths.absent[i];
    }
    ENSURE(left > 0, "every agent would crash, which leaves no answer; %s",
           crashes ? "lower --crash" : "bring one up again in --changes");
    link_ends gap;
    if (reach_find_gap(&paths, &gap)) {
        refuse_gap(problem, gap, table);
    }
}

/* An agent that cannot be spared stays so until one of its neighbours goes. Until then it is kept
 * out of the pool, so that it is not tried again and again. */
const int *choose_victims(const dcg_problem *problem, uint64_t seed, int count) {
    const network *graph = &problem->system.graph;
    struct reach paths = final_network(problem);
    int *victims = SCRATCH(int, count);
    int *pool = SCRATCH(int, graph->agents);
    bool *needed = SCRATCH(bool, graph->agents);
    int size = 0;
    for (int i = 0; i < graph->agents; i++) {
        pool[size] = i;
        size += !paths.absent[i];
    }
    rng draws = rng_seeded(seed, STREAM_CRASHES);
    for (int chosen = 0; chosen < count;) {
        ENSURE(size > 0,
               "--crash asks for %d of the agents, but after %d any further crash leaves agents "
               "that cannot reach each other; lower --crash, or use a network with more links",
               count, chosen);
        const int place = rng_below(&draws, size);
        const int i = pool[place];
        pool[place] = pool[--size];
        needed[i] = !reach_remove(&paths, i);
        if (needed[i]) {
            continue;
        }
        victims[chosen++] = i;
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (needed[graph->neighbour[arc]]) {
                needed[graph->neighbour[arc]] = false;
                pool[size++] = graph->neighbour[arc];
            }
        }
    }
    return victims;
}

/* ---- x* after each crash ---- */

typedef struct {
    int64_t round; /* from which it is gone */
    int agent;
} lifetime;

static int longest_first(const void *one, const void *other) {
    const lifetime *a = one;
    const lifetime *b = other;
    return a->round != b->round ? (a->round < b->round) - (a->round > b->round)
                                : a->agent - b->agent;
}

/* The last survivors' rows are taken first, and those of the others are added back in time, so that
 * any number of crashes costs one pass over the rows. */
static void find_answers(dcg_problem *problem, const lifetime *lives) {
    struct changes *plan = &problem->links.changes;
    const struct shared *data = &problem->shared;
    const int agents = problem->system.graph.agents;
    const size_t n = (size_t)shared_unknowns(data);
    plan->answers = KEPT(double, (size_t)plan->crashes *n);
    row_stages stages = {.order = SCRATCH(int, data->rows.rows),
                         .end = SCRATCH(int, plan->crashes),
                         .x = SCRATCH(double *, plan->crashes)};
    for (int k = 0, rows = 0; k < agents - 1; k++) {
        const int *first = &data->first_row[lives[k].agent];
        for (int row = first[0]; row < first[1]; row++) {
            stages.order[rows++] = row;
        }
        if (lives[k + 1].round != lives[k].round) {
            stages.end[stages.count] = rows;
            stages.x[stages.count++] = plan->answers + (size_t)(agents - k - 2) * n;
        }
    }
    const int dependent = solve_stages(data, &stages).dependent;
    ENSURE(dependent < 0,
           "in the %d rows of the agents that survive, column %d is zero or depends on the "
           "columns before it, so no single x is best; let fewer agents crash, or give them "
           "more rows",
           stages.end[0], dependent + 1);
}

void find_survivors_answers(dcg_problem *problem) {
    struct changes *plan = &problem->links.changes;
    const int agents = problem->system.graph.agents;
    lifetime *lives = SCRATCH(lifetime, agents);
    for (int i = 0; plan->loses_some && i < agents; i++) {
        lives[i] = (lifetime){changes_gone_from(plan, plan->first_agent + i), i};
        plan->crashes += lives[i].round != NEVER;
    }
    if (plan->crashes == 0) {
        return;
    }
    ENSURE(!problem->has_given_answer,
           "--answer is for all the agents' data, so it is wrong once an agent has crashed for "
           "good; leave out --answer, or the crash");
    qsort(lives, (size_t)agents, sizeof *lives, longest_first);
    plan->crash_rounds = KEPT(int64_t, plan->crashes);
    for (int k = 0; k < plan->crashes; k++) {
        plan->crash_rounds[k] = lives[agents - 1 - k].round;
    }
    find_answers(problem, lives);
}
