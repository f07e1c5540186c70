/* Advice on a network that changes. */
#ifndef JUDGE_CHANGES_H
#define JUDGE_CHANGES_H

#include "judge/judge.h"

/* Why a solver that resends could not go on, given the outcome's `stranded`. */
void explain_stranding(const dcg_run *run, notes *advice);

/* Adds a note and returns true if the timeline is why the agents are not at the answer. */
bool blame_changes(const dcg_run *run, notes *cause);

#endif
