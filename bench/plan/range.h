/* FIRST..LAST and FIRST..LAST..STEP, in decimal arithmetic so that no value carries rounding. */
#ifndef PLAN_RANGE_H
#define PLAN_RANGE_H

#include "plan/origin.h"

/* Appends the values of `text` to an array of strings, or `text` itself if it is not a range. Gives
 * up on a range that is empty, lacks its step, or has more than `most` values. */
void range_append(json_t *values, const char *text, int most, origin at);

#endif
