/* Typed access to options. Values were checked when they were set. */
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include "options/settings.h"

#include <stdint.h>

/* Whether no solver's setting may have the name. */
bool option_name_is_reserved(const char *name);

bool option_is_set(const dcg_options *options, option_id id);

/* The value that was set, else the default, else NULL. */
const char *option_text(const dcg_options *options, option_id id);

bool option_is(const dcg_options *options, option_id id, const char *word);

/* `otherwise` stands in if the option has no value that is a number. */
double option_real(const dcg_options *options, option_id id, double otherwise);
int64_t option_integer(const dcg_options *options, option_id id, int64_t otherwise);

static inline uint64_t options_seed(const dcg_options *options) {
    return (uint64_t)option_integer(options, OPTION_SEED, 0);
}

/* Whether any of the options from --loss to --on-loss is set. */
bool options_describe_links(const dcg_options *options);

/* Whether --outage, --crash, --changes or --directed is set. That makes --on-loss stale by default.
 */
bool options_describe_changes(const dcg_options *options);

bool options_ask_localization(const dcg_options *options);
bool options_ask_shared(const dcg_options *options);
bool options_ask_blocks(const dcg_options *options);

#endif
