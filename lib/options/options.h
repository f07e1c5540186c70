/* Typed access to options. Values were checked when they were set. */
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include "options/array.h"
#include "options/table.h"

#include <stdint.h>

/* `choices` has a | between its words. */
bool is_one_of(const char *word, const char *choices);

/* OPTION_COUNT if there is none. */
option_id option_named(const char *name);

bool option_is_set(const dcg_options *options, option_id id);

/* The value that was set, else the default, else NULL. */
const char *option_text(const dcg_options *options, option_id id);

bool option_is(const dcg_options *options, option_id id, const char *word);

/* Whether the value is a file's path, or an array that stands for a file. */
bool option_is_file(const dcg_options *options, option_id id);

/* NULL unless the value was given from memory. */
const input_array *option_array(const dcg_options *options, option_id id);

/* Whether the option matters to this problem, and to a solver with these traits. */
bool option_has_effect(const dcg_options *options, option_id id, unsigned traits);

/* `otherwise` stands in if the option has no value that is a number. */
double option_real(const dcg_options *options, option_id id, double otherwise);
int64_t option_integer(const dcg_options *options, option_id id, int64_t otherwise);

static inline uint64_t options_seed(const dcg_options *options) {
    return (uint64_t)option_integer(options, OPTION_SEED, 0);
}

/* Whether any option is set whose row has `changes_network`. A switch that is off is not. */
bool options_describe_changes(const dcg_options *options);

bool options_ask_localization(const dcg_options *options);
bool options_ask_shared(const dcg_options *options);
bool options_ask_blocks(const dcg_options *options);

#endif
