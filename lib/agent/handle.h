/* The handle behind <dcg/agent.h>. One serves all a worker's lanes in turn. */
#ifndef AGENT_HANDLE_H
#define AGENT_HANDLE_H

#include "agent/guard.h"
#include "base/random.h"
#include "observer/observer.h"

/* Before a public call that the built-in solvers make for each neighbour. Clang warns of such a
 * function if it calls a static one. */
#ifdef __clang__
#define INLINE_WHEN_LINKED
#else
#define INLINE_WHEN_LINKED inline
#endif

/* What a step has done, in one word: its request, the reduction that it started, DCG_RECORDED, and
 * this. */
typedef uint64_t step_effects;
enum { CONTRIBUTED_SHIFT = DCG_REQUEST_BITS };
static const step_effects RECORDED_X_ALONE = DCG_RECORDED << 1;

enum { MAX_TRANSPORTS = 8 };

struct dcg_agent {
    /* What the commonest calls use is held here, so that a compiled loop keeps it in registers. */
    dcg_lane lane; /* for those of <dcg/inline.h> */
    int column;
    const int64_t *records; /* of its subproblem, in earlier steps */
    unsigned traits; /* the solver's, with this job's layout in place of those that it accepts */
    int columns;
    const int *unknown; /* by agent, as in the equations */
    struct matrix matrix;
    size_t plane;
    int unknowns, kept_vectors;
    size_t vectors_offset;
    stop_test test;

    const struct subdomain *subdomain;
    const struct rows *rows;
    const subproblem *subproblems; /* of its component */
    const struct mask *mask;       /* NULL unless the network changes */
    const double *answer;          /* with shared unknowns: the x* that a record is compared with */
    const int64_t *rounds;
    uint64_t passes; /* over the agents so far, each step and each sweep making one */
    rng seeded;
    struct draws {
        uint64_t pass;
        size_t at;
        rng of_step;
        unsigned count;
    } draws;          /* of the last step that made any */
    int64_t *resumes; /* as in agent/states.h */
    bool may_sit_out; /* some of its worker's lanes can sleep, or have waited for a message */
    struct heap {
        arena blocks;
        char *next;
        size_t left, total;
    } heap; /* for dcg_allocate */
    incident *breakdown;
    struct stopwatch *stopwatch;
    void *ports[MAX_TRANSPORTS]; /* each transport's own state; NULL if it is not wanted */
};

static inline const struct job *agent_job(const dcg_agent *me) {
    return me->subdomain->job;
}

static inline int agent_first_arc(const dcg_agent *me) {
    return me->lane.start[me->lane.local];
}

static inline int agent_index(const dcg_agent *me) {
    return me->subdomain->agent[me->lane.local];
}

/* Within a step: the time from here on goes to that activity. */
static inline void agent_turn_to(const dcg_agent *me, activity next) {
    stopwatch_attend(me->stopwatch, (int)next, me->lane.local, me->lane.local + 1);
}

/* From the traits, which a compiled loop knows at compile time. */
static inline bool agent_has_block(const dcg_agent *me) {
    return me->traits & DCG_FOR_BLOCKS;
}

static inline bool agent_shares_unknowns(const dcg_agent *me) {
    return me->traits & DCG_FOR_SHARED;
}

/* Ends the step unless the agent has that neighbour. */
static inline void agent_check_neighbour(const dcg_agent *me, int neighbour, const char *call) {
    if (neighbour < 0 || neighbour >= dcg_degree(me)) {
        dcg_misuse("called %s for neighbour %d, but it has %d, numbered from 0", call, neighbour,
                   dcg_degree(me));
    }
}

static inline void agent_check_apart(const double *in, const double *out, const char *call) {
    if (in == out) {
        dcg_misuse("called %s with one vector as its input and its output", call);
    }
}

/* Ends the step unless the solver's description has made the call possible. */
static inline void agent_require(bool declared, const char *call, const char *declaration) {
    if (!declared) {
        dcg_misuse("called %s, which needs a description that declares %s", call, declaration);
    }
}

#endif
