/* Measuring a run that did not converge. */
#ifndef JUDGE_MEASURE_H
#define JUDGE_MEASURE_H

#include "judge/facts.h"
#include "judge/judge.h"

/* `found` starts as {0}. */
void facts_measure(facts *found, const dcg_run *run);

#endif
