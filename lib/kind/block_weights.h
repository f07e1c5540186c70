/* How the rows of blocks count in the stop test. */
#ifndef KIND_BLOCK_WEIGHTS_H
#define KIND_BLOCK_WEIGHTS_H

#include "prepare/run.h"

/* Fills job.row_weight. The test must hold in each component of the undivided system, but agents
 * that are linked stop together. So a row's weight is the residual allowed for the linked agents,
 * divided by the residual allowed for the row's own component. */
bool weigh_rows(dcg_run *run, dcg_error *error);

#endif
