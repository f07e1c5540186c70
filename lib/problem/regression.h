/* Generated data for shared unknowns: --matrix regression:rows=R:unknowns=n. */
#ifndef PROBLEM_REGRESSION_H
#define PROBLEM_REGRESSION_H

#include "problem/shared.h"

#include <stdint.h>

#define REGRESSION_FORM "regression:rows=R:unknowns=n[:condition=1][:scatter=0.1]"

/* Sets the rows and b. The same seed gives the same data on every machine and in every release. */
bool regression_generate(struct shared *data, const char *spec, int agents, int most_unknowns,
                         uint64_t seed, dcg_error *error);

#endif
