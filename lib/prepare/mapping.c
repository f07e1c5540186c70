/* Where agents run: on how many cores, and with neighbours sharing one where possible. */
#include "base/sort.h"
#include "engine/partition.h"
#include "engine/ranks.h"
#include "prepare/order.h"
#include "prepare/prepare.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A further worker pays off if it has about this much to do between two barriers. A round in which
 * all agents send and the observer meets takes several trips between caches; others take one. */
static const double FULL_ROUND_NS = 2000;
static const double LIGHT_ROUND_NS = 700;

/* By a rough model of the work. Only speed depends on it. */
static double worthwhile_workers(const struct job *job) {
    const equations *system = &job->system;
    const double arcs = network_arcs(&system->graph);
    const double product = (1.0 * system->graph.agents + 0.35 * arcs) * system->columns;
    if (job_kind(job)->round_ns) {
        return fmin(system->graph.agents, job_kind(job)->round_ns(job) / FULL_ROUND_NS);
    }
    if (job->message_length || links_are_unsteady(&job->links)) {
        return arcs * (4 + (double)job->message_length * job_lanes(job) / 2) / (2 * FULL_ROUND_NS);
    }
    if (job->solver->vectors) {
        return (arcs + system->graph.agents) * (2 + system->unknowns * system->columns / 12.0) /
               FULL_ROUND_NS;
    }
    if (job->solver->turn) {
        return 2 * product / (FULL_ROUND_NS + job->timetable.levels * LIGHT_ROUND_NS);
    }
    if (job->solver->reduced_values) {
        return 3 * product / (2 * FULL_ROUND_NS + 4 * LIGHT_ROUND_NS);
    }
    return product / FULL_ROUND_NS;
}

static int choose_cores(const dcg_run *run) {
    const struct job *job = &run->job;
    const cpu_budget cpus = cpus_per_rank(job->mapping.ranks);
    const int asked = (int)option_integer(run->options, OPTION_WORKERS, 0);
    /* Waiting workers spin, so beyond a quota they use up each other's time. */
    const double usable = fmin(cpus.allowed, cpus.quota);
    if (job->mapping.thread_per_agent) {
        const double cores = asked ? fmin(asked, cpus.allowed) : usable;
        return (int)fmax(1, fmin(cores, job->system.graph.agents));
    }
    const double worthwhile = worthwhile_workers(job) / job->mapping.ranks;
    return asked ? asked : (int)fmax(1, fmin(usable, worthwhile));
}

/* Ranks are further apart than anything in one. Each is taken to have cores like the first's. */
static bool cut_along_machine(const struct job *job, const int *nearby, int *part,
                              dcg_error *error) {
    const struct mapping *mapping = &job->mapping;
    const int parts = mapping->ranks * mapping->cores;
    seat *seats = NEW(seat, mapping->cores);
    int *depth = NEW(int, parts);
    bool ok = (seats && depth) || OUT_OF_MEMORY(error);
    if (ok) {
        placement_seats(0, mapping->cores, seats);
        for (int k = 0; k < parts; k++) {
            depth[k] = seats[k % mapping->cores].depth;
        }
        const turn_order turns = {job->timetable.level, job->timetable.levels,
                                  mapping->stage ? job->timetable.parent : NULL};
        ok = partition_network(&job->system.graph, nearby, turns, (part_tree){parts, depth}, part,
                               error);
    }
    free(seats);
    free(depth);
    return ok;
}

static bool place_agents(const dcg_run *run, const int *nearby, int *part, dcg_error *error) {
    if (option_is(run->options, OPTION_PLACE, "partition")) {
        return cut_along_machine(&run->job, nearby, part, error);
    }
    const int agents = run->job.system.graph.agents;
    const int parts = run->job.mapping.ranks * run->job.mapping.cores;
    const bool cyclic = option_is(run->options, OPTION_PLACE, "cyclic");
    for (int i = 0; i < agents; i++) {
        part[i] = cyclic ? i % parts : (int)((int64_t)i * parts / agents);
    }
    return true;
}

bool plan_mapping(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    const network *graph = &job->system.graph;
    struct mapping *mapping = &job->mapping;
    mapping->cores = choose_cores(run);
    job->compiled = job_can_be_compiled(job) ? job->compiled : NULL;
    const int parts = mapping->ranks * mapping->cores;
    mapping->order = ARENA_NEW(&run->memory, int, graph->agents);
    mapping->part_start = ARENA_NEW(&run->memory, int, parts + 1);
    if (job->solver->reduced_values && !mapping->thread_per_agent) {
        mapping->stage = ARENA_NEW(&run->memory, int, graph->agents);
    }
    int *nearby = nearby_order(graph);
    int *part = NEW(int, graph->agents);
    bool ok = ((!run->memory.failed && nearby && part) || OUT_OF_MEMORY(error)) &&
              place_agents(run, nearby, part, error);
    if (ok) {
        memcpy(mapping->order, nearby, (size_t)graph->agents * sizeof *nearby);
        for (int i = 0; i < graph->agents; i++) {
            mapping->part_start[part[i] + 1]++;
        }
        counts_to_starts(mapping->part_start, parts);
    }
    free(nearby);
    ok = ok && (order_agents(job, part) || OUT_OF_MEMORY(error));
    free(part);
    return ok;
}
