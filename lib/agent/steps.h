/* One worker's loop over its agents' steps, a tile and a lane at a time. */
#ifndef AGENT_STEPS_H
#define AGENT_STEPS_H

#include "agent/states.h"
#include "observer/observer.h"

/* Where the steps' dcg_product comes from. `form` fills products[0 .. end - first - 1]. */
typedef struct {
    void (*form)(const void *context, int lane, int first, int end, double *products);
    const void *context;
    const bool *asleep; /* by local index: those whose step is put off; or NULL */
} step_inputs;

struct steps {
    dcg_agent me;
    worker_range range;
    int lanes;
    int tile; /* whose steps are being run */
    bool by_equations;
    unsigned request; /* that is being carried out */
    bool guarded, given_up;
    const struct states *states;
    observer_view view;
    struct supervision *supervision;

    dcg_step *common;     /* by tile of its range, then lane: the step that all are due for */
    bool *live;           /* by tile of its range */
    const double *totals; /* of reductions: planes by term, then lane */
    batch scratch;
    incident *fault;
};

/* The caller sets the pointers to other parts, and `range`, first. Check the subdomain's arena. */
void steps_prepare(struct steps *steps, const struct rows *rows);

/* Runs each lane's next step. `inputs` may be NULL. */
void steps_run(struct steps *steps, const step_inputs *inputs);

/* Gives some agents their turn in a sweep. Their values go to `planes`. */
void steps_take_turns(struct steps *steps, const stretch *agents, const step_inputs *inputs,
                      double *planes);

/* Stops the lanes of the subproblems that have stopped. */
void steps_retire(struct steps *steps);

/* A tile's agents send and receive until the last column of their component has stopped. */
static inline bool steps_tile_is_live(const struct steps *steps, int index) {
    return steps->live[index - steps->range.first_tile];
}

#endif
