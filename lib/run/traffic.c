/* Where the bytes went, by link and by agent. */
#include "run/result.h"

#include <dcg/text.h>

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { BUSIEST = 5 };

static cost arc_traffic(const struct outcome *outcome, int arc) {
    cost all = outcome->traffic[arc];
    cost_add(&all, outcome->heard ? outcome->heard[arc] : (cost){0});
    return all;
}

cost link_traffic(const dcg_run *run, int i, int arc) {
    const network *graph = &run->job.system.graph;
    cost both = arc_traffic(&run->outcome, arc);
    cost_add(&both, arc_traffic(&run->outcome, network_arc(graph, graph->neighbour[arc], i)));
    return both;
}

static void write_id(const dcg_run *run, int agent, FILE *stream) {
    fputc(',', stream);
    dcg_text_write_cell(stream, ID_OF(run->problem, agent));
}

void write_traffic(const dcg_run *run, FILE *stream) {
    const network *graph = &run->job.system.graph;
    fputs("solver,variant,source,target,messages,bytes,lost,late,source_messages,source_bytes\n",
          stream);
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (graph->neighbour[arc] < i) {
                continue;
            }
            const cost both = link_traffic(run, i, arc);
            const cost forth = arc_traffic(&run->outcome, arc);
            fprintf(stream, "%s,", run->job.solver->name);
            dcg_text_write_cell(stream, run->variant ? run->variant : run->job.solver->name);
            write_id(run, i, stream);
            write_id(run, graph->neighbour[arc], stream);
            fprintf(stream,
                    ",%" PRId64 ",%" PRId64 ",%" PRId64 ",%" PRId64 ",%" PRId64 ",%" PRId64 "\n",
                    both.messages, both.bytes, both.lost, both.rounds, forth.messages, forth.bytes);
        }
    }
}

/* What an agent has sent and been sent, link by link and by broadcast. */
typedef struct {
    cost sent, received, aired, heard;
} agent_costs;

static agent_costs costs_of(const dcg_run *run, int i) {
    const network *graph = &run->job.system.graph;
    const struct outcome *outcome = &run->outcome;
    agent_costs all = {.aired = outcome->aired ? outcome->aired[i] : (cost){0}};
    for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
        const int back = network_arc(graph, graph->neighbour[arc], i);
        cost_add(&all.sent, outcome->traffic[arc]);
        cost_add(&all.received, outcome->traffic[back]);
        cost_add(&all.heard, outcome->heard ? outcome->heard[back] : (cost){0});
    }
    return all;
}

static cost agent_traffic(const dcg_run *run, int i) {
    agent_costs all = costs_of(run, i);
    cost_add(&all.sent, all.received);
    cost_add(&all.sent, all.aired);
    cost_add(&all.sent, all.heard);
    return all.sent;
}

double joules_of(const dcg_run *run, int agent) {
    const agent_costs all = costs_of(run, agent);
    return radio_joules(&run->job.links.radio, all.sent.messages, all.received.messages,
                        (airtime){all.aired.messages, all.heard.messages});
}

typedef struct {
    int agent, other; /* `other` is -1 unless this is a link */
    cost carried;
    double joules, seconds; /* the latter in an agent's steps, if they were timed */
    int slowness;           /* of an agent that --slow has made slow; or 0 */
} load;

typedef enum { BY_BYTES, BY_LOST, BY_LATE, BY_JOULES, BY_SLOWNESS, BY_SECONDS, MEASURES } measure;

static double size_of(const load *item, measure by) {
    const int64_t counts[] = {[BY_BYTES] = item->carried.bytes,
                              [BY_LOST] = item->carried.lost,
                              [BY_LATE] = item->carried.rounds,
                              [BY_SLOWNESS] = item->slowness};
    return by == BY_SECONDS ? item->seconds : by == BY_JOULES ? item->joules : (double)counts[by];
}

typedef struct {
    load top[MEASURES][BUSIEST];
    int64_t count;
    double total_bytes;
} ranking;

static void rank_load(ranking *list, load item) {
    for (measure by = 0; by < MEASURES; by++) {
        load *top = list->top[by];
        int at = list->count < BUSIEST ? (int)list->count : BUSIEST;
        while (at > 0 && size_of(&item, by) > size_of(&top[at - 1], by)) {
            at--;
        }
        if (at < BUSIEST) {
            memmove(&top[at + 1], &top[at], (size_t)(BUSIEST - 1 - at) * sizeof item);
            top[at] = item;
        }
    }
    list->count++;
    list->total_bytes += (double)item.carried.bytes;
}

static json_t *describe_load(const dcg_run *run, const load *item) {
    json_t *ids = json_pack("[o]", json_from_id(run->problem, item->agent));
    if (item->other >= 0) {
        json_push(&ids, json_from_id(run->problem, item->other));
    }
    json_t *json =
        json_pack("{so sI sI}", "ids", ids, "messages", (json_int_t)item->carried.messages, "bytes",
                  (json_int_t)item->carried.bytes);
    if (links_are_unsteady(&run->job.links)) {
        json_put(&json, "lost", json_integer(item->carried.lost));
        json_put(&json, "late", json_integer(item->carried.rounds));
    }
    if (run->job.links.slowness && item->other < 0) {
        json_put(&json, "slowness", json_integer(run->job.links.slowness[item->agent]));
    }
    if (item->joules > 0) {
        json_put(&json, "joules", json_from_real(item->joules));
    }
    return json;
}

/* A list by any measure but bytes is left out if that is 0 throughout. */
static json_t *describe_ranking(const dcg_run *run, const ranking *list) {
    static const char *const keys[BY_SECONDS] = {"busiest", "most_lost", "most_late", "most_joules",
                                                 "slow"};
    const double mean = list->total_bytes / (double)list->count;
    json_t *json = json_pack("{so}", "max_over_mean",
                             json_from_real(size_of(&list->top[BY_BYTES][0], BY_BYTES) / mean));
    for (measure by = 0; by < BY_SECONDS; by++) {
        if (by == BY_BYTES || size_of(&list->top[by][0], by) > 0) {
            json_t *top = json_array();
            for (int k = 0; k < list->count && k < BUSIEST; k++) {
                if (by != BY_SLOWNESS || list->top[by][k].slowness > 0) {
                    json_push(&top, describe_load(run, &list->top[by][k]));
                }
            }
            json_put(&json, keys[by], top);
        }
    }
    return json;
}

static json_t *describe_slowest(const dcg_run *run, const ranking *agents) {
    json_t *list = json_array();
    for (int k = 0; k < agents->count && k < BUSIEST; k++) {
        const load *item = &agents->top[BY_SECONDS][k];
        json_push(&list, json_pack("{so sf}", "id", json_from_id(run->problem, item->agent),
                                   "seconds", item->seconds));
    }
    return list;
}

static int slowness_of(const dcg_run *run, int agent) {
    const int *factor = run->job.links.slowness;
    return factor && factor[agent] > 1 ? factor[agent] : 0;
}

void put_rankings(json_t **json, const dcg_run *run) {
    const double *seconds = run->outcome.agent_seconds;
    const network *graph = &run->job.system.graph;
    ranking agents = {0};
    ranking links = {0};
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (graph->neighbour[arc] > i) {
                rank_load(&links,
                          (load){i, graph->neighbour[arc], link_traffic(run, i, arc), 0, 0, 0});
            }
        }
        rank_load(&agents, (load){i, -1, agent_traffic(run, i), joules_of(run, i),
                                  seconds ? seconds[i] : 0, slowness_of(run, i)});
    }
    if (seconds) {
        json_put(json, "slowest", describe_slowest(run, &agents));
    }
    json_put(json, "agents", describe_ranking(run, &agents));
    json_put(json, "links", describe_ranking(run, &links));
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

static json_t *describe_link(const dcg_run *run, int i, int arc) {
    const cost both = link_traffic(run, i, arc);
    json_t *link = json_pack("[i i I I]", i, run->job.system.graph.neighbour[arc],
                             (json_int_t)both.messages, (json_int_t)both.bytes);
    if (links_are_unsteady(&run->job.links)) {
        json_push(&link, json_integer(both.lost));
        json_push(&link, json_integer(both.rounds));
    }
    return link;
}

json_t *describe_traffic(const dcg_run *run) {
    const network *graph = &run->job.system.graph;
    json_t *ids = json_array();
    json_t *links = json_array();
    json_t *joules = json_array();
    json_t *crashed = json_array();
    json_t *slow = json_array();
    for (int i = 0; i < graph->agents; i++) {
        json_push(&ids, json_from_id(run->problem, i));
        if (has_crashed(run, i)) {
            json_push(&crashed, json_integer(i));
        }
        if (slowness_of(run, i)) {
            json_push(&slow, json_integer(i));
        }
        json_push(&joules, json_from_real(joules_of(run, i)));
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (graph->neighbour[arc] > i) {
                json_push(&links, describe_link(run, i, arc));
            }
        }
    }
    json_t *traffic = json_pack("{so so so}", "ids", ids, "positions",
                                describe_positions(run->problem), "links", links);
    if (run->job.links.radio.slot > 0) {
        json_put(&traffic, "joules", json_incref(joules));
    }
    if (run->job.links.changes.crashes > 0) {
        json_put(&traffic, "crashed", json_incref(crashed));
    }
    if (run->job.links.slowness) {
        json_put(&traffic, "slow", json_incref(slow));
    }
    json_decref(slow);
    json_decref(crashed);
    json_decref(joules);
    return traffic;
}
