/* Where the time and the bytes went: the "profile" and "traffic" fields. */
#include "base/clock.h"
#include "run/json.h"
#include "run/run.h"

#include <math.h>
#include <string.h>

enum { BUSIEST = 5, MOST_DRAWN_AGENTS = 300, MOST_DRAWN_LINKS = 3000 };

bool is_drawable(const network *graph) {
    return graph->agents <= MOST_DRAWN_AGENTS && network_arcs(graph) / 2 <= MOST_DRAWN_LINKS;
}

/* Both directions together. */
static cost link_traffic(const dcg_run *run, int i, int arc) {
    const network *graph = &run->work.system.graph;
    cost both = run->result.traffic[arc];
    cost_add(&both, run->result.traffic[network_arc(graph, graph->neighbour[arc], i)]);
    return both;
}

typedef struct {
    struct load {
        int agent, other; /* `other` is -1 unless this is a link */
        cost carried;
    } top[BUSIEST];
    int64_t count;
    double total_bytes;
} ranking;

static void rank_load(ranking *list, struct load item) {
    int at = list->count < BUSIEST ? (int)list->count : BUSIEST;
    while (at > 0 && item.carried.bytes > list->top[at - 1].carried.bytes) {
        at--;
    }
    if (at < BUSIEST) {
        memmove(&list->top[at + 1], &list->top[at], (size_t)(BUSIEST - 1 - at) * sizeof item);
        list->top[at] = item;
    }
    list->count++;
    list->total_bytes += (double)item.carried.bytes;
}

static json_t *describe_ranking(const dcg_run *run, const ranking *list) {
    json_t *busiest = json_array();
    for (int k = 0; k < list->count && k < BUSIEST; k++) {
        const struct load *item = &list->top[k];
        json_t *ids = json_pack("[o]", json_from_id(run->problem, item->agent));
        if (item->other >= 0) {
            json_push(&ids, json_from_id(run->problem, item->other));
        }
        json_push(&busiest, json_pack("{so sI sI}", "ids", ids, "messages",
                                      (json_int_t)item->carried.messages, "bytes",
                                      (json_int_t)item->carried.bytes));
    }
    const double mean = list->total_bytes / (double)list->count;
    return json_pack("{so so}", "max_over_mean",
                     json_from_real((double)list->top[0].carried.bytes / mean), "busiest", busiest);
}

json_t *describe_profile(const dcg_run *run) {
    const network *graph = &run->work.system.graph;
    ranking agents = {0};
    ranking links = {0};
    for (int i = 0; i < graph->agents; i++) {
        cost carried = {0};
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const cost both = link_traffic(run, i, arc);
            cost_add(&carried, both);
            if (graph->neighbour[arc] > i) {
                rank_load(&links, (struct load){i, graph->neighbour[arc], both});
            }
        }
        rank_load(&agents, (struct load){i, -1, carried});
    }
    const int64_t *ns = run->result.usage.activity_ns;
    const double threads = (double)run->result.usage.threads;
    return json_pack("{s{sf sf sf} so so}", "seconds", "computing",
                     seconds_from_ns(ns[COMPUTING]) / threads, "moving",
                     seconds_from_ns(ns[MOVING]) / threads, "waiting",
                     seconds_from_ns(ns[WAITING]) / threads, "agents",
                     describe_ranking(run, &agents), "links", describe_ranking(run, &links));
}

/* null unless every agent's position is known. */
static json_t *describe_positions(const dcg_problem *problem) {
    const int d = problem->dimension;
    json_t *positions = problem->positions ? json_array() : json_null();
    for (int i = 0; problem->positions && i < problem->system.graph.agents; i++) {
        if (isnan(problem->positions[i * d])) {
            json_decref(positions);
            return json_null();
        }
        json_push(&positions, json_from_reals(&problem->positions[i * d], d));
    }
    return positions;
}

json_t *describe_traffic(const dcg_run *run) {
    const network *graph = &run->work.system.graph;
    json_t *ids = json_array();
    json_t *links = json_array();
    for (int i = 0; i < graph->agents; i++) {
        json_push(&ids, json_from_id(run->problem, i));
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (graph->neighbour[arc] > i) {
                const cost both = link_traffic(run, i, arc);
                json_push(&links, json_pack("[i i I I]", i, graph->neighbour[arc],
                                            (json_int_t)both.messages, (json_int_t)both.bytes));
            }
        }
    }
    return json_pack("{so so so}", "ids", ids, "positions", describe_positions(run->problem),
                     "links", links);
}
