/* The paired check: old and new code are timed in turn, so that both meet the same machine.
 * It follows Laaber, Scheuner and Leitner (2019). */
#ifndef GATE_PAIRED_H
#define GATE_PAIRED_H

#include "gate/times.h"

/* One side: a dcgbench and a plugin, started afresh for each timing. Zero is this program, with the
 * plugins that it has loaded. */
typedef struct {
    const char *program; /* or NULL */
    const char *plugin;  /* or NULL */
    long major_version;  /* these two are of `program` */
    const char *help;
} rival;

/* From the values of --against. Gives up unless they name a dcgbench, a plugin, or one of each. */
rival rival_named(const json_t *names);

/* Times a run that this program has just made for `results`. It adds pairs while it is unsure, for
 * `budget` seconds. An interrupt ends it early. */
time_change time_in_pairs(const rival *other, const json_t *results, const json_t *run,
                          double limit, double budget);

#endif
