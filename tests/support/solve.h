/* Problems and runs from one line of options, such as "graph=ring:8 solver=jacobi". */
#ifndef SUPPORT_SOLVE_H
#define SUPPORT_SOLVE_H

#include "judge/judge.h"

#include <dcg/dcg.h>

/* These live until the test ends. Each fails the test on an error. */
const dcg_problem *make_problem(const char *settings);
const dcg_run *solve(const char *settings);

/* NULL if the settings are refused. */
const dcg_run *solve_if_it_applies(const char *settings);

/* The message of the error that the settings lead to, at any stage. There must be one. */
const char *refusal(const char *settings, dcg_error_kind kind);

/* The name of each solver that takes the problem in turn, and then NULL. */
const char *solver_for(const char *problem, int index);

double field(const dcg_run *run, const char *name);
bool stopped(const dcg_run *run, const char *reason);

#endif
