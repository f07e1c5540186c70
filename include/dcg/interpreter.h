/* For a bridge to an interpreter, such as Python's. A solver in C has no need of this.
 *
 * A solver with the trait DCG_INTERPRETED declares no sizes and no DCG_NEEDS_ traits but
 * DCG_NEEDS_MIXING, and asks for things as it goes. It runs on one worker of the pool engine, with
 * a large stack and not pinned, whatever the options say. No signal ends its steps unless they
 * crash. A misused call still ends its step by a long jump, so the interpreter must never be on the
 * stack during one. */
#ifndef DCG_INTERPRETER_H
#define DCG_INTERPRETER_H

#include <dcg/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The description of such a solver. Register its first member. */
typedef struct dcg_interpreted dcg_interpreted;
struct dcg_interpreted {
    dcg_solver solver;
    double omega, gamma; /* the defaults of those options; NaN for the usual ones */
    const void *bridge;  /* the bridge's own data, for `enter` */

    /* Called on the worker's thread, for each solve. It must call `solve`, which runs the steps. */
    void (*enter)(const dcg_interpreted *self, void (*solve)(void *context), void *context);

    /* Called on another thread, each second, while steps go on after the run was told to stop. */
    void (*nudge)(void);
};

typedef enum {
    DCG_DEMAND_MESSAGE, /* room for `count` numbers in each message */
    DCG_DEMAND_SUM,     /* the tree, and room for `count` numbers in dcg_sum */
    DCG_DEMAND_MIXING,
    DCG_DEMAND_LIPSCHITZ,
    DCG_DEMAND_FACTORS,
    DCG_DEMAND_SIZE
} dcg_need;

/* Prepares what a call is about to need, off the clock, unless that has been done. The result lists
 * any global knowledge under "given". It fails if memory would run out or a block is singular, and
 * the step must then be abandoned. Earlier pointers to messages and sums become invalid. */
DCG_API bool dcg_demand(dcg_agent *me, dcg_need what, size_t count, dcg_error *error);

/* As dcg_send, but every bit of each word arrives, and each costs `bits` bits. The bridge answers
 * for that being enough to hold it. Only a message's shape may cost 0. */
DCG_API void dcg_send_words(dcg_agent *me, int to, const double *words, int count, int bits);

/* Never returns. It ends the solve as the agent's fault, and `mistake` follows the agent's name in
 * the message. After a nudge, NULL ends it with no fault. */
DCG_API void dcg_abandon(const char *mistake) __attribute__((__noreturn__));

/* The checks that dcg_solver_register makes of a description alone. It registers nothing. */
DCG_API bool dcg_solver_check(const dcg_solver *solver, dcg_error *error);

#ifdef __cplusplus
}
#endif

#endif
