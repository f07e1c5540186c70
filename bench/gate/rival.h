/* One side of a paired check: a dcgbench and a plugin, started afresh for each timing. */
#ifndef GATE_RIVAL_H
#define GATE_RIVAL_H

#include <jansson.h>

/* Zero is this program, with the plugins that it has loaded. */
typedef struct {
    char *program;      /* or NULL */
    const char *plugin; /* or NULL */
    long major_version; /* these two are of `program` */
    char *help;
} rival;

/* From the values of --against. Gives up unless they name a dcgbench, a plugin, or one of each. */
rival rival_named(const json_t *names);
void rival_free(rival *side);

/* Has it solve a run of this program's results `repeats` times. Returns the median seconds; or NaN,
 * and sets *why to a sentence for free() to release. */
double rival_time(const rival *side, const json_t *run, int repeats, char **why);

#endif
