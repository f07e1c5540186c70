/* The options with which a baseline's run is repeated. */
#ifndef GATE_REPLAY_H
#define GATE_REPLAY_H

#include <jansson.h>

/* Gives `planned` its "options" and "typed". A setting that the run left to the default gets
 * today's default, and one that the solver has given up is dropped. One whose "typed" is null keeps
 * its value, with a note on a default that has changed. `noted` is an object that keeps a note from
 * being said twice.  */
void replay_options(json_t *planned, const json_t *run, json_t *noted);

#endif
