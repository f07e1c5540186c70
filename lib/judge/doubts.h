/* Doubts about a solution of linear equations, for a kind to list. */
#ifndef JUDGE_DOUBTS_H
#define JUDGE_DOUBTS_H

#include "judge/judge.h"

/* x is far from the known solution. */
bool warn_of_error(const dcg_run *run, notes *warnings);

/* x is estimated to be far from the solution. */
bool warn_of_estimate(const dcg_run *run, notes *warnings);

#endif
