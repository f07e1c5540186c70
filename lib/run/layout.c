/* Where agents run. Neighbours share a core where possible. Within a core, agents that act in the
 * same round sit together, and otherwise neighbours do, whatever their ids. */
#include "base/sort.h"
#include "engine/partition.h"
#include "engine/ranks.h"
#include "run/run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A further worker pays off if it has about this much to do between two barriers. */
static const double WORTHWHILE_NS = 900;

/* A rough model of one core's work between two barriers. Only speed depends on it. */
static double nanoseconds_per_round(const job *work) {
    const equations *system = &work->system;
    const double arcs = network_arcs(&system->graph);
    const double product = (3.0 * system->graph.agents + 0.6 * arcs) * system->columns;
    if (work->solver->vectors) {
        return (arcs + system->graph.agents) * (2 + system->unknowns * system->columns / 12.0);
    }
    if (work->solver->turn) {
        return 2 * product / (work->times.levels + 1);
    }
    return work->solver->reduced_values ? 4 * product / (2 * work->times.height + 2) : product;
}

static int choose_cores(const dcg_run *run) {
    const job *work = &run->work;
    const int allowed = work->places.ranks > 1 ? ranks_info().cores : placement_count();
    const int asked = (int)option_integer(run->options, OPTION_WORKERS, 0);
    if (work->places.thread_per_agent) {
        return min_int(min_int(asked ? asked : allowed, allowed), work->system.graph.agents);
    }
    const double worthwhile = nanoseconds_per_round(work) / work->places.ranks / WORTHWHILE_NS;
    return asked ? asked : (int)fmax(1, fmin(allowed, worthwhile));
}

static bool order_by_turn(int *order, const job *work, int *key) {
    const timetable *times = &work->times;
    const int n = work->system.graph.agents;
    if (times->level) {
        for (int i = 0; i < n; i++) {
            key[i] = times->level[i] + 1;
        }
        return sort_by_key(order, n, key, times->levels + 1);
    }
    return !times->depth || sort_by_key(order, n, times->depth, times->height + 1);
}

bool plan_layout(dcg_run *run, dcg_error *error) {
    const network *graph = &run->work.system.graph;
    layout *places = &run->work.places;
    places->cores = choose_cores(run);
    const int parts = places->ranks * places->cores;
    places->order = ARENA_NEW(&run->memory, int, graph->agents);
    places->part_start = ARENA_NEW(&run->memory, int, parts + 1);
    int *nearby = nearby_order(graph);
    int *part = NEW(int, graph->agents);
    bool ok = (!run->memory.failed && nearby && part) || OUT_OF_MEMORY(error);
    if (ok) {
        memcpy(places->order, nearby, (size_t)graph->agents * sizeof *nearby);
    }
    ok = ok && (order_by_turn(places->order, &run->work, part) || OUT_OF_MEMORY(error)) &&
         partition_network(graph, nearby, parts, part, error) &&
         (sort_by_key(places->order, graph->agents, part, parts) || OUT_OF_MEMORY(error));
    if (ok) {
        for (int i = 0; i < graph->agents; i++) {
            places->part_start[part[i] + 1]++;
        }
        counts_to_starts(places->part_start, parts);
    }
    free(nearby);
    free(part);
    return ok;
}
