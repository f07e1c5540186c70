/* Where agents run: on how many cores, with neighbours sharing one where possible, and in what
 * order. */
#include "base/sort.h"
#include "engine/partition.h"
#include "engine/ranks.h"
#include "prepare/prepare.h"

#include <math.h>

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
static void cut_along_machine(const struct job *job, int *part) {
    const struct mapping *mapping = &job->mapping;
    const int parts = mapping->ranks * mapping->cores;
    seat *seats = SCRATCH(seat, mapping->cores);
    int *depth = SCRATCH(int, parts);
    placement_seats(0, mapping->cores, seats);
    for (int k = 0; k < parts; k++) {
        depth[k] = seats[k % mapping->cores].depth;
    }
    const turn_order turns = {job->timetable.level, job->timetable.levels,
                              mapping->stage ? job->timetable.parent : NULL};
    partition_network(&job->system.graph, mapping->order, turns, (part_tree){parts, depth}, part);
}

static void place_agents(const dcg_run *run, int *part) {
    if (option_is(run->options, OPTION_PLACE, "partition")) {
        cut_along_machine(&run->job, part);
        return;
    }
    const int agents = run->job.system.graph.agents;
    const int parts = run->job.mapping.ranks * run->job.mapping.cores;
    const bool cyclic = option_is(run->options, OPTION_PLACE, "cyclic");
    for (int i = 0; i < agents; i++) {
        part[i] = cyclic ? i % parts : (int)((int64_t)i * parts / agents);
    }
}

/* ---- The order in memory ----
 *
 * It groups components and stages, as job/job.h and subdomain/subdomain.h promise. The rest is for
 * speed: agents that act in the same round are grouped, and within a group neighbours are close. */

static int *sort_by(const struct job *job, const int *key, int key_count) {
    return sort_by_key(job->mapping.order, job->system.graph.agents, key, key_count);
}

/* What another core reads of an agent's. */
enum { NOTHING, EXCHANGES, REDUCTIONS_TOO, EXPOSURES };

static int exposure(const struct job *job, const int *part, int i) {
    const network *graph = &job->system.graph;
    const int *parent = job->timetable.parent;
    int most = NOTHING;
    for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
        const int j = graph->neighbour[arc];
        const bool in_tree = job->mapping.stage && (parent[i] == j || parent[j] == i);
        most = max_int(most, part[j] == part[i] ? NOTHING : in_tree ? REDUCTIONS_TOO : EXCHANGES);
    }
    return most;
}

/* mapping.order must be by depth. */
static void assign_stages(struct job *job, const int *part) {
    struct mapping *mapping = &job->mapping;
    mapping->stages = 1;
    for (int k = job->system.graph.agents - 1; k >= 0; k--) {
        const int i = mapping->order[k];
        const int parent = job->timetable.parent[i];
        if (parent >= 0) {
            mapping->stage[parent] =
                max_int(mapping->stage[parent], mapping->stage[i] + (part[parent] != part[i]));
            mapping->stages = max_int(mapping->stages, mapping->stage[parent] + 1);
        }
    }
}

/* By when agents act. Of those that act at once, the ones on a cut sit together, so that few cache
 * lines cross it. Returns each agent's turn. */
static const int *sort_by_turn(struct job *job, const int *part) {
    const struct timetable *timetable = &job->timetable;
    const int agents = job->system.graph.agents;
    int *turn = SCRATCH(int, agents);
    int *group = SCRATCH(int, agents);
    for (int i = 0; i < agents; i++) {
        group[i] = timetable->level ? NOTHING : exposure(job, part, i);
        turn[i] = job->mapping.stage ? timetable->depth[i]
                  : timetable->level ? timetable->level[i] + 1
                  : timetable->depth ? timetable->depth[i]
                                     : group[i];
    }
    sort_by(job, group, EXPOSURES);
    sort_by(job, turn, max_int(timetable->levels, timetable->height) + 2);
    if (job->mapping.stage) {
        assign_stages(job, part);
        for (int i = 0; i < agents; i++) {
            group[i] = job->mapping.stages - 1 - job->mapping.stage[i];
        }
        sort_by(job, group, job->mapping.stages);
    }
    return turn;
}

static bool are_alike(const struct job *job, const int *part, const int *turn, int i, int j) {
    return part[i] == part[j] && job->component[i] == job->component[j] && turn[i] == turn[j] &&
           (!job->mapping.stage || job->mapping.stage[i] == job->mapping.stage[j]);
}

/* Among nearby agents, so that their slice needs little padding. */
static void sort_by_degree(const struct job *job, const int *part, const int *turn) {
    enum { NEAR = 512, DEGREES_TOLD_APART = 256 };
    const network *graph = &job->system.graph;
    const int *order = job->mapping.order;
    int *group = SCRATCH(int, graph->agents);
    int *degree = SCRATCH(int, graph->agents);
    int groups = 0;
    for (int k = 0, size = 0; k < graph->agents; k++, size++) {
        if (k > 0 && (size == NEAR || !are_alike(job, part, turn, order[k - 1], order[k]))) {
            groups++;
            size = 0;
        }
        group[order[k]] = groups;
        degree[k] = min_int(network_degree(graph, k), DEGREES_TOLD_APART);
    }
    sort_by(job, degree, DEGREES_TOLD_APART + 1);
    sort_by(job, group, groups + 1);
}

void plan_mapping(dcg_run *run) {
    struct job *job = &run->job;
    const network *graph = &job->system.graph;
    struct mapping *mapping = &job->mapping;
    mapping->cores = choose_cores(run);
    job->compiled = job_can_be_compiled(job) ? job->compiled : NULL;
    if (job->solver->reduced_values && !mapping->thread_per_agent) {
        mapping->stage = KEPT(int, graph->agents);
    }
    mapping->order = task_keep(nearby_order(graph));
    int *part = SCRATCH(int, graph->agents);
    place_agents(run, part);
    const int parts = mapping->ranks * mapping->cores;
    const int *turn = sort_by_turn(job, part);
    sort_by(job, job->component, job->components);
    mapping->part_start = task_keep(sort_by(job, part, parts));
    sort_by_degree(job, part, turn);
}
