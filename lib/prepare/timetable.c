/* When agents act in sweeps and in reductions.
 *
 * Two unknowns conflict if the system couples them: along a link, or, on the normal equations,
 * through a row that holds both. An unknown's level is one above that of every earlier unknown that
 * it conflicts with, so a wavefront by level gives the same bits as a sequential sweep. */
#include "base/sort.h"
#include "prepare/prepare.h"

#include <string.h>

/* Whether the row of the agent at the far end of `arc` holds unknown j, at its near end. */
static bool row_holds(const equations *system, int arc, int j) {
    const network *graph = &system->graph;
    return system->weight[network_arc(graph, graph->neighbour[arc], j)] != 0;
}

typedef void (*visitor)(int other, void *context);

static void visit_row(const equations *system, int row, visitor visit, void *context) {
    if (system->diagonal[row] != 0) {
        visit(row, context);
    }
    for (int arc = system->graph.start[row]; arc < system->graph.start[row + 1]; arc++) {
        if (system->weight[arc] != 0) {
            visit(system->graph.neighbour[arc], context);
        }
    }
}

/* May visit an unknown twice, and j itself. */
static void visit_conflicts(const equations *system, int j, visitor visit, void *context) {
    if (system->normal && system->diagonal[j] != 0) {
        visit_row(system, j, visit, context);
    }
    for (int arc = system->graph.start[j]; arc < system->graph.start[j + 1]; arc++) {
        if (!system->normal) {
            visit(system->graph.neighbour[arc], context);
        } else if (row_holds(system, arc, j)) {
            visit_row(system, system->graph.neighbour[arc], visit, context);
        }
    }
}

/* The levels of the earlier unknowns that conflict with one. Later ones still have level -1. */
typedef struct {
    const int *level;
    int unknown, highest;
    int *taken_for; /* by level: one more than the last unknown that found it taken */
} conflicts;

static void note_level(int other, void *context) {
    conflicts *found = context;
    const int level = found->level[other];
    if (level >= 0) {
        found->highest = max_int(found->highest, level);
        found->taken_for[level] = found->unknown + 1;
    }
}

/* In colour order the first-fit colour is the level: it has a conflict of every lower colour. */
static void assign_levels(const equations *system, bool by_colour, struct timetable *timetable,
                          int *taken_for) {
    memset(timetable->level, -1, (size_t)system->graph.agents * sizeof *timetable->level);
    for (int j = 0; j < system->graph.agents; j++) {
        if (equations_unknown(system, j) < 0) {
            continue;
        }
        conflicts found = {timetable->level, j, -1, taken_for};
        visit_conflicts(system, j, note_level, &found);
        int level = by_colour ? 0 : found.highest + 1;
        while (taken_for[level] == j + 1) {
            level++;
        }
        timetable->level[j] = level;
        timetable->levels = max_int(timetable->levels, level + 1);
    }
}

bool plan_levels(dcg_run *run, dcg_error *error) {
    const equations *system = &run->job.system;
    struct timetable *timetable = &run->job.timetable;
    timetable->level = ARENA_NEW(&run->memory, int, system->graph.agents);
    int *taken_for = ARENA_NEW(&run->memory, int, system->graph.agents + 1);
    if (run->memory.failed) {
        return OUT_OF_MEMORY(error);
    }
    assign_levels(system, option_is(run->options, OPTION_ORDER, "colour"), timetable, taken_for);
    run->job.given[DCG_LEVELS] = timetable->levels;
    return true;
}

bool plan_tree(dcg_run *run, dcg_error *error) {
    const network *graph = &run->job.system.graph;
    struct timetable *timetable = &run->job.timetable;
    timetable->depth = ARENA_NEW(&run->memory, int, graph->agents);
    timetable->parent = ARENA_NEW(&run->memory, int, graph->agents);
    timetable->height = run->memory.failed ? -1
                                           : grow_trees(graph, &run->problem->survey,
                                                        timetable->depth, timetable->parent);
    run->job.given[DCG_REDUCTION_ROUNDS] = 2 * timetable->height;
    return timetable->height >= 0 || OUT_OF_MEMORY(error);
}
