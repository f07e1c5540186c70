/* All that a solve needs. It owns none of its arrays, and each of them is indexed by agent.
 * job/arrays.c must name every field, so that the job can be sent to other ranks. */
#ifndef JOB_JOB_H
#define JOB_JOB_H

#include "job/kind.h"
#include "job/stop_test.h"
#include "problem/barycentric.h"
#include "problem/blocks.h"
#include "problem/equations.h"
#include "problem/link_model.h"
#include "problem/shared.h"

#include <dcg/solver.h>

enum { PARAMETER_COUNT = DCG_LEVELS + 1 };

/* The harness has phases of its own, after the solver's. */
enum { PHASE_DISTANCES = DCG_MAX_PHASES, PHASE_COLUMNS, PHASE_LATE, PHASE_COUNT };

/* When each agent acts. All components keep the same timetable. */
struct timetable {
    int hops;   /* rounds of a flood */
    int levels; /* of a sweep */
    int *level; /* -1 for an agent with no unknown */
    int height; /* of the tallest tree */
    int *depth, *parent;
};

/* Where each agent runs. Part p is on rank p / cores, and holds order[part_start[p]] onward. */
struct mapping {
    int ranks, cores;
    int *order, *part_start;
    bool thread_per_agent, pthread_barrier;

    /* For a reduction, unless every agent has a thread: the most times that a path from an agent
     * down its tree crosses between parts. Within a part and a component the order is by falling
     * stage and then rising depth, so a parent comes before its children. */
    int stages, *stage;
};

/* The solution is `answers` rows of `answer_size` numbers. */
struct layout {
    int answers, answer_size;

    /* Agent i finds the rows answer[first_answer[i]] onward. If these are NULL, it finds row i. */
    int *first_answer, *answer;

    int vector_length; /* of dcg_vector; 0 if it has an entry for each of the agent's answers */
};

struct instruments {
    bool full_history, traffic, profile;
    bool largest_message; /* of each round, for the modelled time */
    bool accuracy;        /* at each point of the history, and not only at the last */

    bool *traced; /* NULL unless there is a trace */
    int64_t first_traced_round, last_traced_round;
    int most_events; /* it ends with the round that reaches this many; a message has two */
};

struct job {
    const dcg_solver *solver;
    const struct compiled_solver *compiled; /* or NULL */
    void *start_loop;                       /* a plugin's dcg_start_loop; or NULL */
    bool built_in, plain_steps;             /* as in solver/registry.h */
    double given[PARAMETER_COUNT], settings[DCG_MAX_SETTINGS];
    size_t *more_state; /* bytes in each lane, a multiple of 8; or NULL */
    size_t message_length, sum_length;
    int kept_vectors;

    int kind; /* in `kinds`; an index means the same on every rank */
    struct layout layout;
    equations system;
    announcements known;   /* localization only */
    double *truth;         /* the solution; NULL if it is unknown, or shared */
    double residual_scale; /* unless it is judged BY_EQUATIONS */
    int components, *component;

    /* Shared unknowns only. */
    struct shared shared;
    double *mixing;       /* by arc; NULL unless the solver mixes */
    double mixing_share;  /* `mixing` over the Metropolis weights; 0 if a file gave it */
    double settled_after; /* the iteration from which no progress means that the run is stuck */
    bool stalls;          /* it then ends, and does not go on to its limit */
    int64_t stalled_at;   /* the look from which an earlier solve proved to be stuck; or 0 */

    /* Blocks only. */
    struct blocks blocks;
    double *row_weight;  /* like blocks.rhs, in the stop test; NULL if every row's is 1 */
    int *elimination;    /* by place: the order in which each block is factored, if it is */
    double factor_bytes; /* over all ranks */

    struct link_model links;
    bool stale; /* the links are unsteady, and nothing is sent again */
    uint64_t seed;

    stop_test test;
    double time_limit;

    struct timetable timetable;
    struct mapping mapping;
    struct instruments instruments;
};

static inline bool job_has(const struct job *job, unsigned traits) {
    return (job->solver->traits & traits) != 0;
}

static inline const struct kind *job_kind(const struct job *job) {
    return kinds[job->kind];
}

static inline bool job_is_by_equations(const struct job *job) {
    return job_kind(job)->judged == BY_EQUATIONS;
}

/* In blocks.rhs, or any array like it. */
static inline size_t job_block_entry(const struct job *job, int place, int column) {
    return (size_t)column * (size_t)job->system.unknowns + (size_t)place;
}

/* How many rows of the solution an agent finds, and the k-th of them. */
static inline int job_answers_of(const struct job *job, int agent) {
    const int *first = job->layout.first_answer;
    return first ? first[agent + 1] - first[agent] : 1;
}

static inline int job_answer_of(const struct job *job, int agent, int k) {
    return job->layout.answer ? job->layout.answer[job->layout.first_answer[agent] + k] : agent;
}

static inline size_t job_solution_size(const struct job *job) {
    return (size_t)job->layout.answers * (size_t)job->layout.answer_size;
}

static inline int job_gram_order(const struct job *job) {
    return job->shared.average ? 1 : job->system.unknowns;
}

/* Whether the agents work on M'Mx = M'b. */
static inline bool job_is_normal(const struct job *job) {
    return job->system.normal && !job_has(job, DCG_BY_ROWS) && job_is_by_equations(job);
}

/* A lane is what one call of a step serves: one column of one agent, or all its columns. */
static inline int job_lanes(const struct job *job) {
    return job_has(job, DCG_ALL_COLUMNS) ? 1 : job->system.columns;
}

/* A lane's kept vectors follow the solver's own struct. */
static inline size_t job_vectors_offset(const struct job *job) {
    return (job->solver->state_size + 7) / 8 * 8;
}

/* Vectors whose length differs from agent to agent count in `more_state` instead. */
static inline size_t job_state_size(const struct job *job) {
    return job_vectors_offset(job) +
           (size_t)job->kept_vectors * (size_t)job->layout.vector_length * sizeof(double);
}

/* Whether an agent's own residual can differ from the true one because of the links. */
static inline bool job_is_inexact(const struct job *job) {
    return job->stale || job->links.dropped_bits > 0;
}

/* As solver/compile.h explains. */
static inline bool job_can_be_compiled(const struct job *job) {
    return !job->mapping.thread_per_agent &&
           (!job_has(job, DCG_NEEDS_MIXING) || (job->system.unknowns == 1 && !job_is_inexact(job)));
}

/* Whether steps are put off. A sleeper that resends only makes its clock late. */
static inline bool job_has_sleepers(const struct job *job) {
    return job->stale && (agents_can_sleep(&job->links) || job->links.changes.stops_agents);
}

/* These three describe the time after `rounds` of the solver's own rounds. They give the number of
 * crashed agents, whether one agent has crashed, and the answer to the survivors' data. A solver
 * that resends has received every message, so for it no agent counts as crashed. */
static inline int job_crashed(const struct job *job, int64_t rounds) {
    return job->stale ? changes_crashed(&job->links.changes, rounds) : 0;
}

static inline bool job_agent_has_crashed(const struct job *job, int agent, int64_t rounds) {
    return job->stale && changes_has_crashed(&job->links.changes, agent, rounds);
}

static inline const double *job_answer(const struct job *job, int64_t rounds) {
    const size_t crashed = (size_t)job_crashed(job, rounds);
    return crashed ? job->links.changes.answers + (crashed - 1) * (size_t)job->system.unknowns
                   : job->shared.answer;
}

/* Whether something depends on the round in which each message travels. Otherwise workers may run
 * ahead of each other wherever no message passes between them. */
static inline bool job_is_lockstep(const struct job *job) {
    return links_are_unsteady(&job->links) || job->links.dropped_bits > 0 ||
           job->instruments.largest_message || job->instruments.traced;
}

/* Whether a profile has each agent's own time. Elsewhere, many short steps are timed together. */
static inline bool job_times_agents(const struct job *job) {
    return job->instruments.profile &&
           (job->mapping.thread_per_agent || job_kind(job)->shape.blocks ||
            job_has(job, DCG_INTERPRETED));
}

#endif
