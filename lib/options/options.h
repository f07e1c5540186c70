/* The table of options, whose rows are in rows.inc, and typed access to their values. Values were
 * checked when they were set. */
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include "options/array.h"

#include <dcg/options.h>

#include <stdint.h>

typedef enum {
#define OPTION(id, ...) OPTION_##id,
#include "options/rows.inc"
#undef OPTION
    OPTION_COUNT
} option_id;

typedef enum {
    ANY_TEXT,
    CHOICE, /* one of the words in `argument` */
    SWITCH,
    SPAN,  /* as for parse_span */
    WHOLE, /* from `least` to `most` */
    WHOLE_OR_N,
    REAL,
    NON_NEGATIVE,
    POSITIVE,
    CHANCE, /* from 0, and below 1 */
    RATIO   /* above 0, and up to 1 */
} option_type;

typedef struct {
    dcg_option shown;
    option_type type;
    int64_t least, most;
    const char *choices; /* if they are too many to stand in `argument` */

    bool takes_file;                        /* in place of a number, if its type is one */
    bool (*is_built_in)(const char *value); /* and so is no path; may be NULL */
    bool takes_array;                       /* in place of a file */
    bool changes_network;                   /* which makes --on-loss stale by default */

    /* It has an effect on a run only if all of these hold. Each may be left out. */
    const char *with, *with_file, *without; /* an option that is set, names a file, or is not set */
    bool (*applies)(const dcg_options *options);
    bool (*unless)(const dcg_options *options);
    unsigned trait; /* that the solver must have */
    bool only_if_set;
} option_row;

extern const option_row option_table[OPTION_COUNT];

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
