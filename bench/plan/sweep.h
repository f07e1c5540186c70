/* From settings to planned runs.
 *
 * A planned run is the start of its own result: a JSON object with "name", "section", "case" (the
 * problem), "variant" (the solver and its settings), "options" and "typed". It also has an "origin"
 * (plan/origin.h), which the result does not keep. */
#ifndef PLAN_SWEEP_H
#define PLAN_SWEEP_H

#include "plan/origin.h"

#include <dcg/problem.h>

typedef struct {
    const char *section; /* "" for the command line */
    origin at;
    const char *folder;     /* where relative paths start; NULL for the working directory */
    const json_t *settings; /* by option: an array of choices (plan/values.h) */
} sweep;

/* Gives each of `options` its one value among `settings`. */
void sweep_fix(json_t *settings, const json_t *options);

/* Appends every combination to `plan`, those of one problem together. A solver's spec outranks the
 * settings, and combinations that differ only in an option that their solver ignores or binds are
 * one run. If the settings have no solver, each problem gets its usual ones. */
void sweep_expand(const sweep *what, json_t *plan);

/* The plan of `options`, with one value each, for a list of `solvers` or for the usual ones if that
 * is empty. A note says of each option that no run uses that it has no effect on `subject`. */
json_t *sweep_command_line(const json_t *options, const char *solvers, const char *subject);

/* NULL, with `error` filled, if an option is unknown or its value is wrong. */
dcg_options *options_try(const json_t *values, dcg_error *error);

/* The problem that they describe. It fails likewise, or if the problem cannot be made. */
dcg_problem *problem_try(const json_t *values, dcg_error *error);

/* If a plan names files that exist only as arrays in this process, this puts the arrays in their
 * place, just before a problem is read. Otherwise it is NULL. */
extern bool (*options_add_arrays)(dcg_options *options, dcg_error *error);

#endif
