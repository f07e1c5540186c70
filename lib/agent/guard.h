/* Calling a solver's code so that its mistakes end the call, and not the process. It cannot mend
 * a damaged heap, so the command also keeps each plugin in a process of its own. */
#ifndef AGENT_GUARD_H
#define AGENT_GUARD_H

#include "base/error.h"

#include <dcg/agent.h>

#include <signal.h>
#include <stddef.h>
#include <stdnoreturn.h>

typedef enum {
    CALL_RETURNED,
    CALL_FAILED,  /* it misused a call, or crashed */
    CALL_STUCK,   /* it made no progress between two nudges */
    CALL_TOO_SLOW /* it made some, but had not returned by the second */
} call_ending;

typedef struct {
    void (*function)(void *context);
    void *context;
    const int *progress; /* changes as the function gets on; may be NULL */
    char *text;          /* gets what the solver did, if it failed or stuck */
    size_t text_size;
} guarded_call;

call_ending guard_call(const guarded_call *call);

/* Ends the guarded call that this thread is in as CALL_TOO_SLOW, where dcg_misuse would fail it. */
noreturn void guard_give_up(void);

/* Crashes and nudges are caught only between these two, which nest, and only on threads that have
 * not blocked them. Any other thread's signals go on to the handlers that were there before. */
void guard_catch_signals(void);
void guard_release_signals(void);

/* Runs `body` with those signals unblocked, and with a stack on which an overflow can be caught. */
enum { GUARD_STACK = 32 << 10 };
void guard_thread(void (*body)(void *context), void *context, void *spare_stack);

/* All of the above, for one call on a thread that is not a worker. */
call_ending guard_call_alone(const guarded_call *call);

/* The signal for threads that may be stuck. It is ignored by default, so a late one is harmless. */
enum { GUARD_NUDGE = SIGURG };

#endif
