#include "problem/survivors.h"

#include "base/random.h"
#include "network/reach.h"

#include <inttypes.h>

static struct reach final_network(const dcg_problem *problem, arena *memory) {
    const struct changes *plan = &problem->links.changes;
    const network *graph = &problem->system.graph;
    bool *closed = ARENA_NEW(memory, bool, network_arcs(graph));
    for (int arc = 0; closed && arc < network_arcs(graph); arc++) {
        closed[arc] = changes_gone_from(plan, arc) != NEVER;
    }
    const struct reach paths = reach_new(graph, closed, memory);
    for (int i = 0; !memory->failed && i < graph->agents; i++) {
        paths.absent[i] = changes_gone_from(plan, plan->first_agent + i) != NEVER;
    }
    return paths;
}

static bool refuse_lost_rows(const dcg_problem *problem, const source *table, dcg_error *error) {
    static const char cause[] = "no other agent has its rows. The other agents can go on only with "
                                "shared unknowns (--graph with --matrix, or --problem average)";
    const struct changes *plan = &problem->links.changes;
    const network *graph = &problem->system.graph;
    char ids[2][ID_SIZE];
    for (int i = 0; plan->loses_some && i < graph->agents; i++) {
        const int64_t round = changes_gone_from(plan, plan->first_agent + i);
        if (round != NEVER) {
            return FAIL_AT(table, 0, error,
                           "agent \"%s\" is down for good from round %" PRId64
                           ", and %s. Otherwise add a line that brings the agent up again",
                           SHOWN(problem_id(problem, i, ids[0])), round, cause);
        }
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (changes_gone_from(plan, arc) != NEVER) {
                return FAIL_AT(table, 0, error,
                               "the link between \"%s\" and \"%s\" is down for good from round "
                               "%" PRId64 ", but their rows need each other's unknowns; add a line "
                               "that brings it up again",
                               SHOWN(problem_id(problem, i, ids[0])),
                               SHOWN(problem_id(problem, graph->neighbour[arc], ids[1])),
                               changes_gone_from(plan, arc));
            }
        }
    }
    return FAIL(
        error, "--crash removes an agent permanently, and %s. For temporary failures, try --outage",
        cause);
}

static bool check_connected(const dcg_problem *problem, struct reach *paths, const source *table,
                            dcg_error *error) {
    link_ends gap;
    if (!reach_find_gap(paths, &gap)) {
        return true;
    }
    char ids[2][ID_SIZE];
    const excerpt from = excerpt_of(problem_id(problem, gap.a, ids[0]));
    const excerpt to = excerpt_of(problem_id(problem, gap.b, ids[1]));
    return problem->links.changes.loses_some
               ? FAIL_AT(table, 0, error,
                         "after the last change, agent \"%s\" cannot reach agent \"%s\", so they "
                         "can never agree on x; bring a link or an agent between them up again",
                         from.text, to.text)
               : FAIL(error,
                      "over the one-way links, agent \"%s\" cannot reach agent \"%s\", so they can "
                      "never agree on x; add links that lead back, or leave out --directed",
                      from.text, to.text);
}

bool check_survivors(const dcg_problem *problem, const source *table, int crashes,
                     dcg_error *error) {
    if (!changes_are_permanent(&problem->links.changes) && crashes == 0) {
        return true;
    }
    if (!problem_is_shared(problem)) {
        return refuse_lost_rows(problem, table, error);
    }
    arena memory = {0};
    struct reach paths = final_network(problem, &memory);
    int left = -crashes;
    for (int i = 0; !memory.failed && i < paths.graph->agents; i++) {
        left += !paths.absent[i];
    }
    const bool ok =
        (!memory.failed || OUT_OF_MEMORY(error)) &&
        (left > 0 || FAIL(error, "every agent would crash, which leaves no answer; %s",
                          crashes ? "lower --crash" : "bring one up again in --changes")) &&
        check_connected(problem, &paths, table, error);
    arena_free(&memory);
    return ok;
}

/* An agent that cannot be spared stays so until one of its neighbours goes. Until then it is kept
 * out of the pool, so that it is not tried again and again. */
bool choose_victims(const dcg_problem *problem, uint64_t seed, int *victims, int count,
                    dcg_error *error) {
    const network *graph = &problem->system.graph;
    arena memory = {0};
    struct reach paths = final_network(problem, &memory);
    int *pool = ARENA_NEW(&memory, int, graph->agents);
    bool *needed = ARENA_NEW(&memory, bool, graph->agents);
    const bool ready = !memory.failed;
    int size = 0;
    for (int i = 0; ready && i < graph->agents; i++) {
        pool[size] = i;
        size += !paths.absent[i];
    }
    rng draws = rng_seeded(seed, STREAM_CRASHES);
    int chosen = 0;
    while (chosen < count && size > 0) {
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
    arena_free(&memory);
    return (ready || OUT_OF_MEMORY(error)) &&
           (chosen == count ||
            FAIL(error,
                 "--crash asks for %d of the agents, but after %d any further crash leaves agents "
                 "that cannot reach each other; lower --crash, or use a network with more links",
                 count, chosen));
}
