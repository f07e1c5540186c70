/* Advice on a network that changes. */
#ifndef JUDGE_CHANGES_H
#define JUDGE_CHANGES_H

#include "judge/facts.h"
#include "judge/judge.h"

/* Why a solver that resends could not go on, given the outcome's `stranded`. */
void explain_stranding(const dcg_run *run, notes *advice);

/* Names the first agent that crashed, as {crash}. */
void describe_crash(facts *found, const dcg_run *run);

#endif
