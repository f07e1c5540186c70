/* What the loop over steps does with a batch, once it has aimed the handle at it. */
#ifndef AGENT_BATCH_H
#define AGENT_BATCH_H

#include "agent/compiled.h"

struct steps;

/* Stands for the common step of a tile whose lanes are due for different ones. Never called. */
dcg_next lanes_differ(dcg_agent *me);

/* Runs each lane's step or turn, and fills the batch's results. `asleep` is as in step_inputs. */
void call_each(struct steps *steps, const batch *lanes, dcg_step common, const bool *asleep);

/* For the lane whose step has just recorded more than once. */
void report_extra_records(struct steps *steps);

/* Adds those results to the worker's report. Returns whether all the lanes did the same. */
bool report_batch(struct steps *steps, const batch *lanes, int tile_index);

#endif
