/* Each option's name, type, default and help. */
#ifndef OPTIONS_TABLE_H
#define OPTIONS_TABLE_H

#include "options/options.h"

typedef enum {
    ANY_TEXT,
    CHOICE, /* one of the words in `argument` */
    SWITCH,
    REAL,
    NON_NEGATIVE,
    POSITIVE,
    WHOLE, /* from `least` to `most` */
    WHOLE_OR_N
} option_type;

typedef struct {
    dcg_option shown;
    option_type type;
    int64_t least, most;
} option_row;

extern const option_row option_table[OPTION_COUNT];

#endif
