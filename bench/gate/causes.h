/* What differs in how two runs were made: their files, options and plugins. */
#ifndef GATE_CAUSES_H
#define GATE_CAUSES_H

#include <dcg/options.h>

#include <jansson.h>

/* The option whose file's content differs between two runs, or NULL. */
const char *changed_input(const json_t *old, const json_t *now);

/* A sentence if a run was made with another plugin than `now`, which is a result's "plugin" or NULL
 * for none. Otherwise NULL. */
const char *changed_plugin(const json_t *old, const json_t *now);

/* An option that a run does not list has its default. */
const char *value_or_default(const json_t *run, const dcg_option *option);

/* An array of the names of the options that differ between two runs. The place of a file does not
 * count. Nor, unless `with_engine`, does an option that cannot change the counts, or one that says
 * how to read a file and was unset. */
json_t *changed_options(const json_t *old, const json_t *now, bool with_engine);

/* An array with a sentence for each changed file, option and size. */
json_t *causes_between(const json_t *old, const json_t *now);

/* Appends to such an array. Accepts NULL. */
void add_cause(json_t *causes, const char *sentence);

#endif
