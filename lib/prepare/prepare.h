/* The steps that prepare a run, in order. */
#ifndef PREPARE_PREPARE_H
#define PREPARE_PREPARE_H

#include "prepare/run.h"

/* Fills the job from the problem and the options. Fails if the solver is for another kind of
 * problem, or one of its settings is out of range. */
bool read_options(dcg_run *run, unsigned keep, dcg_error *error);

/* Fails if the solver does not apply, or if the engine cannot take the run. */
bool admit_run(const dcg_run *run, dcg_error *error);

/* Fills job.timetable, except for `hops`. */
bool plan_timetable(dcg_run *run, dcg_error *error);

/* Fills job.mapping, except for `ranks` and the two switches. */
bool plan_mapping(dcg_run *run, dcg_error *error);

/* Fills job.factor_bytes and job.row_weight, if the job has blocks. It needs the mapping. */
bool plan_blocks(dcg_run *run, dcg_error *error);

/* Fails if a solve of the job would not fit in memory, beside what the process holds now. */
bool check_memory(dcg_run *run, const struct job *job, dcg_error *error);

/* Fills job.given. It may take long, to find the spectrum. */
bool find_parameters(dcg_run *run, dcg_error *error);

#endif
