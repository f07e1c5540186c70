/* The table of options, whose rows are in rows.inc. */
#ifndef OPTIONS_TABLE_H
#define OPTIONS_TABLE_H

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
    REAL,
    NON_NEGATIVE,
    POSITIVE,
    CHANCE, /* from 0, and below 1 */
    CHANCE_OR_FILE,
    RATIO, /* above 0, and up to 1 */
    WHOLE, /* from `least` to `most` */
    WHOLE_OR_N,
    WHOLE_OR_FILE,
    SPAN /* as for parse_span */
} option_type;

typedef struct {
    dcg_option shown;
    option_type type;
    int64_t least, most;
    const char *choices; /* if they are too many to stand in `argument` */

    bool (*is_file)(const char *value); /* NULL if no value is a path */
    bool takes_array;                   /* in place of a file */
    bool changes_network;               /* which makes --on-loss stale by default */

    /* It has an effect on a run only if all of these hold. Each may be left out. */
    bool (*applies)(const dcg_options *options);
    unsigned trait; /* that the solver must have */
    bool only_if_set;
} option_row;

extern const option_row option_table[OPTION_COUNT];

#endif
