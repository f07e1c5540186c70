/* Shared unknowns: whether the agents have reached the answer, and the facts if they have not. */
#ifndef JUDGE_AGREEMENT_H
#define JUDGE_AGREEMENT_H

#include "judge/facts.h"
#include "judge/judge.h"
#include "judge/trend.h"

/* A kind's `assess`. */
bool assess_agreement(dcg_run *run, dcg_error *error);

/* Adds to the facts that every run has. */
void measure_agreement_facts(facts *found, const dcg_run *run, const trend *line);

#endif
