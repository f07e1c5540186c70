/* The steps that prepare a run, in a task. run/lifecycle.c has their order. */
#ifndef PREPARE_PREPARE_H
#define PREPARE_PREPARE_H

#include "prepare/run.h"

/* Fills the job from the problem and the options. Fails if the solver is for another kind of
 * problem, or one of its settings is out of range. */
void read_options(dcg_run *run);

/* Fails if the solver does not apply, or if the engine cannot take the run. */
void admit_run(const dcg_run *run);

/* Both call functions of the solver's description. The first fails if the solver declines the
 * problem. The second needs the timetable, and fills the job's sizes of state and messages. */
void ask_acceptance(const dcg_run *run);
void ask_sizes(struct job *job);

typedef enum {
    BEFORE_MAPPING,
    AFTER_MAPPING,
    ONCE_IT_FITS /* in memory; these may take long */
} set_up_stage;

/* Prepares what the solver needs by that stage, unless run->provided has it already. */
void provide_traits(dcg_run *run, set_up_stage by);

/* Appends the name of each piece of global knowledge to `given`, and any value to `parameters`. */
void describe_traits(const dcg_run *run, json_t **given, json_t **parameters);

/* For the table of traits. They fill job.timetable. */
void plan_levels(dcg_run *run);
void plan_tree(dcg_run *run);

/* Fills job.mapping, except for `ranks` and the two switches. */
void plan_mapping(dcg_run *run);

/* Fails if a solve of the job would not fit in memory, beside what the process holds now. It needs
 * no task. */
bool check_memory(dcg_run *run, const struct job *job, dcg_error *error);

/* Completes job.given, once any spectrum is known. */
void choose_omega(dcg_run *run);

#endif
