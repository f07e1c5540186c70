/* The paired check: old and new code are timed in turn, so that both meet the same machine.
 * It follows Laaber, Scheuner and Leitner (2019). */
#ifndef GATE_PAIRED_H
#define GATE_PAIRED_H

#include "gate/rival.h"
#include "gate/times.h"

/* Times a run that this program has just made for `results`. It adds pairs while it is unsure, for
 * `budget` seconds. An interrupt ends it early. */
time_change time_in_pairs(const rival *other, const json_t *results, const json_t *run,
                          double limit, double budget);

#endif
