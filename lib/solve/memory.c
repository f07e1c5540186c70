#include "solve/memory.h"

#include "engine/team.h"
#include "job/arrays.h"
#include "transport/transport.h"

#include <stdlib.h>

static bool measure_cut(const struct job *job, extent *size) {
    const struct mapping *mapping = &job->mapping;
    const network *graph = &job->system.graph;
    int *rank_of = NEW(int, graph->agents);
    int *counted_for = NEW(int, mapping->ranks); /* one more than the last agent that it heard */
    const bool ok = rank_of && counted_for;
    for (int k = 0, rank = 0; ok && k < graph->agents; k++) {
        while (k >= mapping->part_start[(rank + 1) * mapping->cores]) {
            rank++;
        }
        rank_of[mapping->order[k]] = rank;
    }
    for (int i = 0; ok && i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int rank = rank_of[graph->neighbour[arc]];
            size->cut_arcs += rank != rank_of[i];
            size->ghosts += rank != rank_of[i] && counted_for[rank] != i + 1;
            counted_for[rank] = i + 1;
        }
    }
    free(rank_of);
    free(counted_for);
    return ok;
}

static double rows_memory(const struct job *job, const extent *size) {
    const int weights = (job->system.weight != NULL) + job_is_normal(job);
    return (4 + 8.0 * weights) * size->arcs + 8.0 * (3 + job->system.columns) * size->agents +
           4 * size->agents * job->mapping.ranks + 16 * size->cut_arcs +
           (job_kind(job)->held_memory ? job_kind(job)->held_memory(job, size) : 0);
}

/* Every rank but the first is one more process, and is sent the whole job. */
static double copies_memory(const struct job *job) {
    double bytes = 6e6; /* of a process, measured without the code that ranks share */
    job_arrays arrays;
    job_list_arrays(job, &arrays);
    for (int k = 0; k < arrays.count; k++) {
        bytes += (double)arrays.at[k].bytes;
    }
    return (job->mapping.ranks - 1) * bytes;
}

bool job_estimate_memory(const struct job *job, memory_estimate *estimate) {
    extent size = {.agents = job->system.graph.agents, .arcs = network_arcs(&job->system.graph)};
    if (job->mapping.ranks > 1 && !measure_cut(job, &size)) {
        return false;
    }
    struct job undelayed = *job;
    undelayed.links.delay = 0;
    const double without_delay = transports_memory(&undelayed, &size, &estimate->vectors);
    const double transports = transports_memory(job, &size, &estimate->vectors);
    estimate->delayed = transports - without_delay;
    const struct mapping *mapping = &job->mapping;
    estimate->threads = team_thread_memory() *
                        (mapping->thread_per_agent ? size.agents : mapping->ranks * mapping->cores);
    estimate->total = estimate->threads + transports + rows_memory(job, &size) +
                      copies_memory(job) + states_memory(job, &size) + meters_memory(job, &size) +
                      observer_memory(job, &size);
    return true;
}
