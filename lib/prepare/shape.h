/* Calling the functions of a solver's description, each with the problem's dcg_shape. */
#ifndef PREPARE_SHAPE_H
#define PREPARE_SHAPE_H

#include "prepare/prepare.h"

/* Fails with DCG_NOT_APPLICABLE if the solver declines it. */
bool ask_acceptance(const dcg_run *run, dcg_error *error);

/* Fills the job's sizes of state and messages. It needs the timetable. */
bool ask_sizes(dcg_run *run, dcg_error *error);

#endif
