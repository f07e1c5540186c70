/* One worker's loop over its agents' steps, a tile and a lane at a time. */
#ifndef AGENT_STEPS_H
#define AGENT_STEPS_H

#include "agent/states.h"
#include "subdomain/schedule.h"

struct steps {
    dcg_agent me;
    worker_range range;
    int lanes;
    int tile; /* whose steps are being run */
    bool by_equations;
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

/* Completes a model for all workers. The caller sets the pointers to other parts first. */
void steps_prepare(struct steps *steps, const struct rows *rows);

/* Gives a copy of it some agents. */
void steps_assign(struct steps *steps, worker_range range);

/* Runs each lane's next step, unless a halt has cut their communication short. `product` gives
 * their dcg_product. `asleep` says by local index whose step is put off. Either may be NULL. */
void steps_run(struct steps *steps, const product_rule *product, const bool *asleep);

/* Gives some agents their turn in a sweep. Their values go to `planes`. */
void steps_take_turns(struct steps *steps, const stretch *agents, const product_rule *product,
                      double *planes);

/* Stops the lanes of the subproblems that have stopped. */
void steps_retire(struct steps *steps);

/* By column. */
static inline const subproblem *steps_subproblems(const struct steps *steps, int tile_index) {
    const int component = steps->me.subdomain->tiles[tile_index].component;
    return &steps->view.subproblems[component * steps->me.columns];
}

/* A tile's agents send and receive until the last column of their component has stopped. */
static inline bool steps_tile_is_live(const struct steps *steps, int index) {
    return steps->live[index - steps->range.first_tile];
}

/* ---- What the loop does with a batch, once it has aimed the handle at it ---- */

/* Stands for the common step of a tile whose lanes are due for different ones. Never called. */
dcg_next lanes_differ(dcg_agent *me);

/* Runs each lane's step or turn, and fills the batch's results. `asleep` is as for steps_run. */
void call_each(struct steps *steps, const batch *lanes, dcg_step common, const bool *asleep);

/* For the lane whose step has just recorded more than once. */
void report_extra_records(struct steps *steps);

/* Adds those results to the worker's report. Returns whether all the lanes did the same. */
bool report_batch(struct steps *steps, const batch *lanes, int tile_index);

#endif
