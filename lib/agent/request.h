/* What a step asks for, packed into one word so that all agents' wishes are cheap to compare. */
#ifndef AGENT_REQUEST_H
#define AGENT_REQUEST_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    OP_NONE, /* the column has finished */
    OP_EXCHANGE,
    OP_MULTIPLY, /* argument: whether by magnitudes */
    OP_FLOOD,    /* argument: the slot */
    OP_SWEEP,    /* argument: the direction */
    OP_REDUCE,
    OP_SUM, /* these two start a reduction; argument: the count */
    OP_MAX,
    OP_UNDECLARED /* something that the solver's description leaves out */
} operation;

static inline unsigned request_for(operation op, int phase, int argument) {
    return (unsigned)op | ((unsigned)argument & 0xff) << 8 | (unsigned)phase << 16;
}

static inline operation request_operation(unsigned request) {
    return (operation)(request & 0xff);
}

static inline int request_argument(unsigned request) {
    return (int)(request >> 8 & 0xff);
}

static inline int request_phase(unsigned request) {
    return (int)(request >> 16);
}

/* The bits that some request has set, beside those that some has clear. Merge with |. */
typedef uint64_t ballot;

static inline ballot ballot_for(unsigned request) {
    return (ballot)~request << 32 | request;
}

static inline bool ballot_is_split(ballot votes) {
    return (votes >> 32 & votes) != 0;
}

static inline unsigned ballot_request(ballot votes) {
    return (unsigned)votes;
}

#endif
