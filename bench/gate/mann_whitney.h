/* The Mann-Whitney U test, which assumes nothing about how times are distributed. */
#ifndef GATE_MANN_WHITNEY_H
#define GATE_MANN_WHITNEY_H

#include <jansson.h>

/* The one-sided p-value for the numbers in `a` tending to be greater than those in `b`. A tie
 * counts against that. It is exact up to 30 on each side, and the normal approximation beyond. */
double mann_whitney_greater(const json_t *a, const json_t *b);

#endif
