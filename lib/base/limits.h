/* Sizes past which input is refused. They keep every index within an int. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

#include <dcg/solver.h>

enum {
    MAX_AGENTS = 16000000,
    MAX_LINKS = 250000000,
    MAX_COLUMNS = DCG_MAX_COLUMNS, /* of a right-hand side */
    MAX_SHARED_UNKNOWNS = 2000,    /* for which M'M is formed */
    MAX_VECTOR = 100000,           /* of shared unknowns, in an average or with a given answer */
    MAX_SLOWNESS = 1000000,
    MAX_DELAY = 1000, /* of a message, in rounds */
    MAX_DIMENSION = 3 /* of a position */
};

#define MAX_ROUND 1000000000000000LL /* of a change to the network */

#endif
