/* How well a localization's positions agree with the measured ranges, and what that shows. */
#ifndef JUDGE_FIT_H
#define JUDGE_FIT_H

#include "judge/judge.h"

/* Fills `misfit`, `scatter`, `worst_link` and `scale`. */
bool assess_fit(assessment *check, const dcg_run *run, dcg_error *error);

/* Kinds of doubt (run/doubts.h): of a linear solver's positions, and of a fit's. */
bool warn_of_positions(const dcg_run *run, notes *warnings);
bool warn_of_fold(const dcg_run *run, notes *warnings);

#endif
