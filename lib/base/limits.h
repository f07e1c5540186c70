/* Sizes past which input is refused. They keep every index within an int. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

enum {
    MAX_AGENTS = 16000000,
    MAX_LINKS = 250000000,
    MAX_COLUMNS = 100, /* of a right-hand side */
    MAX_DIMENSION = 3  /* of a position */
};

#endif
