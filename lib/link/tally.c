#include "link/tally.h"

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

struct tally *tally_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    struct outcome *outcome = subdomain->outcome;
    if (!job->instruments.traffic) {
        return NULL;
    }
    struct tally *tally = SUBDOMAIN_NEW(subdomain, struct tally, 1);
    *tally = (struct tally){subdomain,
                            .arcs = SUBDOMAIN_NEW(subdomain, cost, subdomain_arcs(subdomain))};
    const size_t bytes = (size_t)subdomain->locals * sizeof(struct fan_edge);
    for (int kind = 0; kind < kinds_of_fan(job); kind++) {
        tally->edges[kind] = prefault(subdomain_allocate(subdomain, 1, bytes), bytes);
    }
    outcome->traffic = OUTCOME_NEW(subdomain, cost, traffic_entries(job));
    if (job->links.broadcast) {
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

/* `fans` is by kind: what those that hold the agent carried on each arc. */
static void close_arcs(const struct tally *tally, int local, const cost *fans) {
    const struct subdomain *subdomain = tally->subdomain;
    const int *parent = subdomain->job->timetable.parent;
    const int i = subdomain->agent[local];
    for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
        const int j = subdomain_neighbour(subdomain, local, k);
        cost *total = &subdomain->outcome->traffic[subdomain_network_arc(subdomain, local, k)];
        *total = tally->arcs[subdomain->start[local] + k];
        cost_add(total, fans[TO_ALL]);
        if (parent && (parent[i] == j || parent[j] == i)) {
            cost_add(total, fans[parent[i] == j ? TO_PARENT : TO_CHILDREN]);
        }
    }
}

void tally_close(const struct tally *tally) {
    const struct subdomain *subdomain = tally->subdomain;
    cost fans[FAN_KINDS] = {0};
    for (int local = 0; local < subdomain->locals; local++) {
        for (int kind = 0; kind < FAN_KINDS && tally->edges[kind]; kind++) {
            const struct fan_edge *edge = &tally->edges[kind][local];
            fans[kind].messages += edge[0].messages_from - (local ? edge[-1].messages_to : 0);
            fans[kind].bytes += edge[0].bytes_from - (local ? edge[-1].bytes_to : 0);
        }
        close_arcs(tally, local, fans);
    }
    ranks_add(subdomain->ranks, subdomain->outcome->traffic,
              traffic_entries(subdomain->job) * sizeof(cost));
}
