/* Each option's name, type, default and help. */
#ifndef OPTIONS_TABLE_H
#define OPTIONS_TABLE_H

#include <dcg/options.h>

#include <stdint.h>

typedef enum {
    OPTION_GRAPH,
    OPTION_MATRIX,
    OPTION_POSITIONS,
    OPTION_RADIUS,
    OPTION_RANGES,
    OPTION_READ_AS,
    OPTION_READ_MATRIX_AS,
    OPTION_USE_COLUMNS,
    OPTION_PROBLEM,
    OPTION_SHIFT,
    OPTION_WEIGHTED,
    OPTION_RHS,
    OPTION_BLOCKS,
    OPTION_SPLIT,
    OPTION_OWNERS,
    OPTION_STANDARDIZE,
    OPTION_ANCHORS,
    OPTION_WEIGHTS,
    OPTION_NOISE,
    OPTION_SEED,
    OPTION_LOSS,
    OPTION_BURST,
    OPTION_FRAME,
    OPTION_DELAY,
    OPTION_SLEEP,
    OPTION_BITS,
    OPTION_RADIO,
    OPTION_BROADCAST,
    OPTION_OUTAGE,
    OPTION_OUTAGE_ROUNDS,
    OPTION_CRASH,
    OPTION_CRASH_ROUND,
    OPTION_CHANGES,
    OPTION_DIRECTED,
    OPTION_ON_LOSS,
    OPTION_MIN_DELIVERY,
    OPTION_SOLVER,
    OPTION_OMEGA,
    OPTION_GAMMA,
    OPTION_ORDER,
    OPTION_PRECONDITION,
    OPTION_MIXING,
    OPTION_HOPS,
    OPTION_TOL,
    OPTION_ABS_TOL,
    OPTION_MAX_ITERATIONS,
    OPTION_TIME_LIMIT,
    OPTION_ENGINE,
    OPTION_WORKERS,
    OPTION_BARRIER,
    OPTION_REPEAT,
    OPTION_LATENCY,
    OPTION_BANDWIDTH,
    OPTION_PROFILE,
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
    WHOLE_OR_N
} option_type;

typedef struct {
    dcg_option shown;
    option_type type;
    int64_t least, most;
    const char *choices; /* if they are too many to stand in `argument` */
} option_row;

extern const option_row option_table[OPTION_COUNT];

#endif
