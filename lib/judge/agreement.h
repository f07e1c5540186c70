/* Shared unknowns: every agent's x against the answer, and against the others'. */
#ifndef JUDGE_AGREEMENT_H
#define JUDGE_AGREEMENT_H

#include "prepare/run.h"

bool assess_agreement(dcg_run *run, dcg_error *error);

/* Adds one note: why the run did not converge, and what to try. */
void explain_agreement(const dcg_run *run, notes *advice);

#endif
