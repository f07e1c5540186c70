/* The inside of a dcg_run. */
#ifndef PREPARE_RUN_H
#define PREPARE_RUN_H

#include "job/timings.h"
#include "problem/problem.h"
#include "problem/spectrum.h"
#include "solve/solve.h"
#include "solver/registry.h"

#include <dcg/interpreter.h>

#include <jansson.h>

/* The agents whose mirror images fit the ranges about as well as their positions do. */
typedef struct {
    int agents, worst_agent;
    double apart; /* its two places */
} ambiguity;

/* The solution, checked from scratch against the problem. NaN stands for unknown. */
typedef struct {
    bool meets_test;     /* in every component and column */
    double residual;     /* true and relative, in the worst column */
    double row_residual; /* |Mx - b| */
    double error, misfit;
    double disagreement;   /* shared unknowns: between the agents, on the scale of the residual */
    double scale;          /* the size with which `error` and `misfit` are compared */
    double error_estimate; /* as a part of x's largest entry */
    double scatter;        /* localization: the noise in a range, as most links show it */
    link_ends worst_link;  /* which has the misfit */
    ambiguity mirrored;
    uint64_t digest;
} assessment;

struct dcg_run {
    const dcg_problem *problem;
    dcg_options *options;
    const char *variant; /* from dcg_run_name; or NULL */
    int number;
    struct job job;
    solver_behaviour behaviour;
    dcg_interpreted interpreted; /* a copy of such a solver, with the traits that it has used */
    arena memory;                /* holds the job's timetable and mapping */
    unsigned provided;           /* the traits of prepare/traits.c that have been prepared for */
    spectrum bounds;             /* with DCG_NEEDS_SPECTRUM among them */
    double setup_seconds;
    double memory_needed; /* on one machine */

    int remaining;          /* solves */
    struct outcome outcome; /* of the first solve, or of one that was stopped from outside */
    assessment check;
    char advice[NOTE_SIZE]; /* empty if there is none */
    struct timings timings;
    bool is_timed_apart; /* from the solve that gave the outcome, and so with no instruments */
    json_t *json;        /* NULL until solved */
};

/* With blocks, those of the undivided system. */
static inline const equations *run_equations(const dcg_run *run) {
    return &problem_undivided(run->problem)->system;
}

/* Whether the solver takes omega, and the options give it. */
static inline bool has_omega(const dcg_run *run) {
    return job_has(&run->job, DCG_TAKES_OMEGA) && option_is_set(run->options, OPTION_OMEGA);
}

/* Whether the solver continues with stale values. It never does on the normal equations, where a
 * product takes two rounds and an agent cannot sit out just one. */
static inline bool goes_on_stale(const struct job *job) {
    return job->links.allows_stale && job_has(job, DCG_TOLERATES_STALE) && !job_is_normal(job);
}

/* Whether the network is small enough for a report to draw. */
static inline bool is_drawable(const network *graph) {
    enum { MOST_AGENTS = 300, MOST_LINKS = 3000 };
    return graph->agents <= MOST_AGENTS && network_arcs(graph) / 2 <= MOST_LINKS;
}

#endif
