/* What a run is called. */
#ifndef RESULTS_NAMING_H
#define RESULTS_NAMING_H

#include <jansson.h>
#include <stdbool.h>

/* Gives a run that has "options" and "typed" its "case" and its "variant". They show the options
 * that differ from their defaults, so they stay the same when sweeps grow. Limits and engine
 * options are shown only if they are in the set `swept`, so that results from two engines can be
 * compared. The options in the set `files` are shown by their base names. */
void run_label(json_t *run, const json_t *swept, const json_t *files);

/* Gives it a "name" that `by_name` lacks, by numbering its case if need be, and adds it there.
 * With `merge`, returns false instead if a run of that name has the same options. */
bool run_name(json_t *run, json_t *by_name, bool merge);

#endif
