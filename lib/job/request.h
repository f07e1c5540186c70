/* What a step asks for, packed into 31 bits so that all agents' requests are cheap to compare. */
#ifndef JOB_REQUEST_H
#define JOB_REQUEST_H

#include <dcg/agent.h>

typedef enum {
    OP_NONE,
    OP_EXCHANGE = DCG_OP_EXCHANGE,
    OP_MULTIPLY = DCG_OP_MULTIPLY, /* argument: whether by magnitudes */
    OP_FLOOD,                      /* argument: the slot */
    OP_SWEEP,                      /* argument: the direction */
    OP_DELIVER,
    OP_REDUCE = DCG_OP_REDUCE,
    OP_UP, /* these three are dcg_sum's routes; argument: the count */
    OP_DOWN,
    OP_UP_AND_DOWN,
    OP_SUM = DCG_OP_SUM, /* these two start a reduction; argument: the count */
    OP_MAX = DCG_OP_MAX,
    OP_FINISH /* argument: the verdict */
} operation;

enum { REQUEST_MASK = (1U << DCG_REQUEST_BITS) - 1 };
enum { LARGEST_ARGUMENT = (1 << (DCG_PHASE_SHIFT - DCG_ARGUMENT_SHIFT)) - 1 };

static inline unsigned request_for(operation op, int phase, int argument) {
    return dcg_request(op, phase, (unsigned)argument & LARGEST_ARGUMENT);
}

static inline operation request_operation(unsigned request) {
    return (operation)(request & 0xf);
}

static inline int request_argument(unsigned request) {
    return (int)(request >> DCG_ARGUMENT_SHIFT & LARGEST_ARGUMENT);
}

static inline int request_phase(unsigned request) {
    return (int)(request >> DCG_PHASE_SHIFT & 0xf);
}

#endif
