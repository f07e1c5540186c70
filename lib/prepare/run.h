/* The inside of a dcg_run. */
#ifndef PREPARE_RUN_H
#define PREPARE_RUN_H

#include "job/outcome.h"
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
    double row_residual; /* least squares: |Mx - b| */
    double error, misfit;
    double scale;          /* the size with which `error` and `misfit` are compared */
    double error_estimate; /* as a part of x's largest entry */
    double scatter;        /* localization: the noise in a range, as most links show it */
    link_ends worst_link;  /* which has the misfit */
    ambiguity mirrored;
    uint64_t digest;
} assessment;

/* The times of a run's solves, and whether other work on the machine disturbed them. */
struct timings {
    double *wall, *cpu; /* by solve, in seconds */
    int count;
    int judged, disturbed; /* of those solves */

    /* Idle time is coarse, so short solves are judged together, once they have lasted enough. */
    struct {
        int solves;
        int64_t ns, capacity_ns, others_ns;
    } pending;
};

/* Whether other work took over a fifth of the workers' CPUs in half of the judged solves. */
static inline bool timings_are_disturbed(const struct timings *all) {
    return all->judged > 0 && 2 * all->disturbed >= all->judged;
}

struct dcg_run {
    const dcg_problem *problem;
    dcg_options *options;
    unsigned keep; /* as for dcg_run_new */
    char *variant; /* from dcg_run_name; or NULL */
    int number;
    struct job job;
    solver_behaviour behaviour;
    dcg_interpreted interpreted; /* a copy of such a solver, with the traits that it has used */
    owned *memory;               /* the job's arrays, but for those of the problem */
    unsigned provided;           /* the traits of prepare/traits.c that have been prepared for */
    spectrum bounds;             /* with DCG_NEEDS_SPECTRUM among them */
    double round_seconds, bandwidth; /* the model of time; the first is NaN if there is none */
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

/* Ends the task unless the solver can take the problem. */
#define ENSURE_APPLIES(condition, ...) \
    ((condition) ? (void)0 : REFUSE_AS(DCG_NOT_APPLICABLE, __VA_ARGS__))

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
