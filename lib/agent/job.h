/* All that a solve needs. It owns none of its arrays, and each of them is indexed by agent. */
#ifndef AGENT_JOB_H
#define AGENT_JOB_H

#include "agent/stop_test.h"
#include "problem/problem.h"

#include <dcg/solver.h>

enum { PARAMETER_COUNT = DCG_PRODUCT_ROUNDS + 1 };

/* Set-up rounds have phases of their own, after the solver's. */
enum { PHASE_DISTANCES = DCG_MAX_PHASES, PHASE_COLUMNS, PHASE_COUNT };

/* When each agent acts. All components keep the same timetable. */
typedef struct {
    int hops;   /* rounds of a flood */
    int levels; /* of a sweep */
    int *level; /* -1 for an agent with no unknown */
    int height; /* of the tallest tree */
    int *depth, *parent;
} timetable;

/* Where each agent runs. Part p is on rank p / cores, and holds order[part_start[p]] onward. */
typedef struct {
    int ranks, cores;
    int *order, *part_start;
    bool thread_per_agent, pthread_barrier;
} layout;

typedef struct {
    bool full_history, trace, traffic, profile;
    bool largest_message; /* of each round, for the modelled time */
} instruments;

typedef struct {
    const dcg_solver *solver;
    equations system;
    announcements known; /* localization only */
    double *truth;       /* localization only, and only on rank 0 */
    int components, *component;

    double given[PARAMETER_COUNT];
    stop_test test;
    double time_limit;

    timetable times;
    layout places;
    instruments measure;
} job;

static inline bool job_is_localization(const job *work) {
    return work->known.values != NULL;
}

#endif
