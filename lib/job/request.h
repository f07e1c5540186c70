/* What a step asks for, packed into 31 bits so that all agents' requests are cheap to compare. */
#ifndef JOB_REQUEST_H
#define JOB_REQUEST_H

typedef enum {
    OP_NONE,
    OP_EXCHANGE,
    OP_MULTIPLY, /* argument: whether by magnitudes */
    OP_FLOOD,    /* argument: the slot */
    OP_SWEEP,    /* argument: the direction */
    OP_DELIVER,
    OP_REDUCE,
    OP_UP, /* these three are dcg_sum's routes; argument: the count */
    OP_DOWN,
    OP_UP_AND_DOWN,
    OP_SUM, /* these two start a reduction; argument: the count */
    OP_MAX,
    OP_FINISH /* argument: the verdict */
} operation;

/* From the lowest bits: the operation, its argument, and the phase. */
enum { ARGUMENT_SHIFT = 4, PHASE_SHIFT = 27, REQUEST_BITS = 31, REQUEST_MASK = 0x7fffffff };
enum { LARGEST_ARGUMENT = (1 << (PHASE_SHIFT - ARGUMENT_SHIFT)) - 1 };

/* A phase that is out of range stays so. */
static inline unsigned request_for(operation op, int phase, int argument) {
    return (unsigned)op | ((unsigned)argument & LARGEST_ARGUMENT) << ARGUMENT_SHIFT |
           ((unsigned)phase < 0xf ? (unsigned)phase : 0xf) << PHASE_SHIFT;
}

static inline operation request_operation(unsigned request) {
    return (operation)(request & 0xf);
}

static inline int request_argument(unsigned request) {
    return (int)(request >> ARGUMENT_SHIFT & LARGEST_ARGUMENT);
}

static inline int request_phase(unsigned request) {
    return (int)(request >> PHASE_SHIFT & 0xf);
}

#endif
