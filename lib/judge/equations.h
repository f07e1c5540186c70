/* The facts about an iteration on linear equations that did not converge. */
#ifndef JUDGE_EQUATIONS_H
#define JUDGE_EQUATIONS_H

#include "judge/facts.h"
#include "judge/judge.h"
#include "judge/trend.h"

/* Adds to the facts that every run has. */
void measure_equation_facts(facts *found, const dcg_run *run, const trend *line);

/* The length of a cycle if the solver is the built-in gmres, and otherwise 0. */
int restart_of(const struct job *job);

#endif
