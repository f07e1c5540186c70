/* Planning a baseline's run again. */
#ifndef GATE_REPLAY_H
#define GATE_REPLAY_H

#include <jansson.h>

/* A planned run (plan/sweep.h) for one of the file at `path`. Gives up if it cannot be repeated.
 *
 * A setting that the run left to the default gets today's default, and one that the solver has
 * given up is dropped. One whose "typed" is null keeps its value, with a note on a default that has
 * changed. */
json_t *replay_of(const json_t *run, const char *path);

#endif
