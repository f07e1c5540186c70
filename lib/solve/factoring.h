/* Factoring one rank's diagonal blocks, before the clock starts. */
#ifndef SOLVE_FACTORING_H
#define SOLVE_FACTORING_H

#include "solve/assembly.h"

/* Does nothing unless the solver needs factors, and fails only if they are too large. If a block is
 * singular, or `watch` says stop, the assembly is left so that its workers take no step.
 * Every rank then ends as it does after a mistake in a step, or after an interrupt. */
bool factor_blocks(struct assembly *assembly, dcg_watch watch, void *context, dcg_error *error);

#endif
