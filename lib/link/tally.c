#include "link/tally.h"

#include "engine/ranks.h"

/* What the fans that begin at an agent carried on each arc, and those that end with it. */
struct fan_edge {
    int64_t messages_from, bytes_from, messages_to, bytes_to;
};

/* In one block: by arc, and under --broadcast also by arc again and by agent. */
static size_t traffic_entries(const struct job *job) {
    const size_t arcs = (size_t)network_arcs(&job->system.graph);
    return job->links.broadcast ? 2 * arcs + (size_t)job->system.graph.agents : arcs;
}

static int kinds_of_fan(const struct job *job) {
    return job->timetable.parent || job_has(job, DCG_INTERPRETED) ? FAN_KINDS : TO_ALL + 1;
}

struct tally *tally_new(const struct subdomain *subdomain, struct outcome *outcome) {
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    struct tally *tally = job->instruments.traffic ? ARENA_NEW(memory, struct tally, 1) : NULL;
    if (!tally) {
        return NULL;
    }
    *tally = (struct tally){subdomain, outcome,
                            .arcs = ARENA_NEW(memory, cost, subdomain_arcs(subdomain))};
    for (int kind = 0; kind < kinds_of_fan(job); kind++) {
        tally->edges[kind] = ARENA_NEW(memory, struct fan_edge, subdomain->locals);
        if (tally->edges[kind]) {
            prefault(tally->edges[kind], (size_t)subdomain->locals * sizeof(struct fan_edge));
        }
    }
    outcome->traffic = ARENA_NEW(&outcome->memory, cost, traffic_entries(job));
    if (job->links.broadcast && outcome->traffic) {
        outcome->heard = outcome->traffic + network_arcs(&job->system.graph);
        outcome->aired = outcome->heard + network_arcs(&job->system.graph);
    }
    return tally;
}

double tally_memory(const struct job *job, const extent *size) {
    const double entries = size->arcs + (double)traffic_entries(job) * job->mapping.ranks;
    return job->instruments.traffic
               ? sizeof(cost) * entries + sizeof(struct fan_edge) * size->agents * kinds_of_fan(job)
               : 0;
}

void tally_fan(const struct tally *tally, fan arcs, int messages, int64_t bytes) {
    if (tally && arcs.first < arcs.end) {
        struct fan_edge *edges = tally->edges[arcs.kind];
        edges[arcs.first].messages_from += messages;
        edges[arcs.first].bytes_from += bytes;
        edges[arcs.end - 1].messages_to += messages;
        edges[arcs.end - 1].bytes_to += bytes;
    }
}

static bool is_in_fan(const struct job *job, int kind, int from, int to) {
    const int *parent = job->timetable.parent;
    return kind == TO_ALL ||
           (parent && (kind == TO_PARENT ? parent[from] == to : parent[to] == from));
}

static void spread_fans(const struct tally *tally, int kind) {
    const struct subdomain *subdomain = tally->subdomain;
    cost each = {0};
    for (int local = 0; local < subdomain->locals; local++) {
        const struct fan_edge *edge = &tally->edges[kind][local];
        cost_add(&each, (cost){.messages = edge->messages_from, .bytes = edge->bytes_from});
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            if (is_in_fan(subdomain->job, kind, subdomain->agent[local],
                          subdomain_neighbour(subdomain, local, k))) {
                cost_add(&tally->arcs[subdomain->start[local] + k], each);
            }
        }
        cost_add(&each, (cost){.messages = -edge->messages_to, .bytes = -edge->bytes_to});
    }
}

void tally_close(const struct tally *tally) {
    const struct subdomain *subdomain = tally->subdomain;
    cost *traffic = tally->outcome->traffic;
    for (int kind = 0; kind < FAN_KINDS && tally->edges[kind]; kind++) {
        spread_fans(tally, kind);
    }
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            traffic[subdomain_network_arc(subdomain, local, k)] =
                tally->arcs[subdomain->start[local] + k];
        }
    }
    if (subdomain->job->mapping.ranks > 1) {
        ranks_add_words(traffic,
                        traffic_entries(subdomain->job) * sizeof(cost) / (sizeof(int64_t)));
    }
}
