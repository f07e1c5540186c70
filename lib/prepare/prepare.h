/* The steps that prepare a run. run/lifecycle.c has their order. */
#ifndef PREPARE_PREPARE_H
#define PREPARE_PREPARE_H

#include "prepare/run.h"

/* Fills the job from the problem and the options. Fails if the solver is for another kind of
 * problem, or one of its settings is out of range. */
bool read_options(dcg_run *run, unsigned keep, dcg_error *error);

/* Fails if the solver does not apply, or if the engine cannot take the run. */
bool admit_run(const dcg_run *run, dcg_error *error);

/* For the table of prepare/traits.c. They fill job.timetable, job.mixing and job.elimination. */
bool plan_levels(dcg_run *run, dcg_error *error);
bool plan_tree(dcg_run *run, dcg_error *error);
bool plan_mixing(dcg_run *run, dcg_error *error);
bool plan_factors(dcg_run *run, dcg_error *error);

/* Fills the job's instruments for a trace. Fails if an agent that it names is not there. */
bool plan_trace(dcg_run *run, dcg_error *error);

/* After the solve: if the trace lacks rounds that were asked for. */
void warn_of_trace(const dcg_run *run, notes *warnings);

/* Fills job.mapping, except for `ranks` and the two switches. */
bool plan_mapping(dcg_run *run, dcg_error *error);

/* Fails if a solve of the job would not fit in memory, beside what the process holds now. */
bool check_memory(dcg_run *run, const struct job *job, dcg_error *error);

/* Completes job.given, once any spectrum is known. */
void choose_omega(dcg_run *run);

#endif
