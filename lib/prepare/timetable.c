/* When agents act in sweeps and in reductions.
 *
 * Two unknowns conflict if the system couples them: along a link, or, on the normal equations,
 * through a row that holds both. An unknown's level is one above that of every earlier unknown that
 * it conflicts with, so a wavefront by level gives the same bits as a sequential sweep. */
#include "base/sort.h"
#include "prepare/prepare.h"

/* The levels of the earlier unknowns that conflict with one. Later ones still have level -1. */
typedef struct {
    const int *level;
    int unknown, highest;
    int *taken_for; /* by level: one more than the last unknown that found it taken */
} conflicts;

static void note_level(conflicts *found, int other) {
    const int level = found->level[other];
    if (level >= 0) {
        found->highest = max_int(found->highest, level);
        found->taken_for[level] = found->unknown + 1;
    }
}

static void note_row(conflicts *found, const equations *system, int row) {
    if (system->diagonal[row] != 0) {
        note_level(found, row);
    }
    for (int arc = system->graph.start[row]; arc < system->graph.start[row + 1]; arc++) {
        if (system->weight[arc] != 0) {
            note_level(found, system->graph.neighbour[arc]);
        }
    }
}

static void find_conflicts(conflicts *found, const equations *system) {
    const int j = found->unknown;
    if (system->normal && system->diagonal[j] != 0) {
        note_row(found, system, j);
    }
    for (int arc = system->graph.start[j]; arc < system->graph.start[j + 1]; arc++) {
        if (!system->normal) {
            note_level(found, system->graph.neighbour[arc]);
        } else if (equations_weight_back(system, j, arc) != 0) {
            note_row(found, system, system->graph.neighbour[arc]);
        }
    }
}

/* In colour order the first-fit colour is the level: it has a conflict of every lower colour. */
void plan_levels(dcg_run *run) {
    const equations *system = &run->job.system;
    const bool by_colour = option_is(run->options, OPTION_ORDER, "colour");
    struct timetable *timetable = &run->job.timetable;
    int *taken_for = SCRATCH(int, system->graph.agents + 1);
    timetable->level = KEPT(int, system->graph.agents);
    memset(timetable->level, -1, (size_t)system->graph.agents * sizeof *timetable->level);
    for (int j = 0; j < system->graph.agents; j++) {
        if (equations_unknown(system, j) < 0) {
            continue;
        }
        conflicts found = {timetable->level, j, -1, taken_for};
        find_conflicts(&found, system);
        int level = by_colour ? 0 : found.highest + 1;
        while (taken_for[level] == j + 1) {
            level++;
        }
        timetable->level[j] = level;
        timetable->levels = max_int(timetable->levels, level + 1);
    }
    run->job.given[DCG_LEVELS] = timetable->levels;
}

void plan_tree(dcg_run *run) {
    const network *graph = &run->job.system.graph;
    struct timetable *timetable = &run->job.timetable;
    timetable->depth = KEPT(int, graph->agents);
    timetable->parent = KEPT(int, graph->agents);
    timetable->height =
        grow_trees(graph, &run->problem->survey, timetable->depth, timetable->parent);
    run->job.given[DCG_REDUCTION_ROUNDS] = 2 * timetable->height;
}
