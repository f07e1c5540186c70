/* The loop that runs a step for many agents: the innermost loop of every solver but dcg.
 *
 * The call through a pointer costs more than a Jacobi update does. So a built-in solver lists the
 * steps that it spends its time in, and gets a copy of the loop with each compiled into it:
 *
 *     COMPILED_STEP(iterate)
 *     static const compiled_solver compiled = {.steps = {{iterate, iterate_loop}}};
 *     const dcg_solver solver = {..., .reserved = {&compiled}};
 *
 * Results are the same with or without it. */
#ifndef AGENT_STEPS_H
#define AGENT_STEPS_H

#include "agent/block.h"

/* Runs the seats of one tile of one subproblem for as long as they are due for one particular
 * step, and returns the first that is not. */
typedef int (*step_loop)(block *b, int first, int end, const double *product);

enum { MOST_COMPILED_STEPS = 2 };

typedef struct {
    struct {
        dcg_step step;
        step_loop loop;
    } steps[MOST_COMPILED_STEPS];
    kernel turns; /* gives each seat of a live subproblem its turn in a sweep; may be NULL */
} compiled_solver;

/* NULL for a user's solver. */
static inline const compiled_solver *compiled_form(const block *b) {
    return b->here->work->solver->reserved[0];
}

static inline void note_request(block *b, dcg_next next, unsigned *last_request) {
    if (__builtin_expect(next.request != *last_request, 0)) {
        *last_request = next.request;
        b->report.asked |= next.step ? ballot_for(next.request) : 0;
    }
}

static inline int loop_over(block *b, int first, int end, const double *product, dcg_step step) {
    dcg_agent me = b->me; /* a local copy can live in registers */
    dcg_step *steps = b->here->step;
    unsigned last_request = OP_NONE;
    if (!me.residuals || !me.only) { /* never so, but now the compiler knows it */
        return first;
    }
    me.column = 0;
    me.columns = 1;
    for (me.lane = (size_t)first; me.lane < (size_t)end && steps[me.lane] == step; me.lane++) {
        me.seat = (int)me.lane;
        me.product = product[me.lane - me.first_lane];
        const dcg_next next = step(&me);
        if (next.step != step) {
            steps[me.lane] = next.step;
        }
        note_request(b, next, &last_request);
    }
    b->me.recorded = me.recorded;
    b->me.contributed = me.contributed;
    return (int)me.lane;
}

static inline void loop_turns(block *b, int first, int end, double (*turn)(dcg_agent *)) {
    dcg_agent me = b->me;
    double *sent = b->here->swept.slots;
    const double *product = b->products;
    for (me.seat = first; me.seat < end; me.seat++) {
        me.lane = (size_t)me.seat;
        me.product = *product++;
        sent[me.lane] = turn(&me);
    }
}

#define COMPILED_STEP(step)                                                       \
    __attribute__((flatten)) static int step##_loop(block *b, int first, int end, \
                                                    const double *product) {      \
        return loop_over(b, first, end, product, step);                           \
    }

#define COMPILED_TURN(turn)                                                          \
    __attribute__((flatten)) static void turn##_loop(block *b, int first, int end) { \
        loop_turns(b, first, end, turn);                                             \
    }

#endif
