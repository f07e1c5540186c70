/* How libdcg reports failure.
 *
 * The library never prints and never exits. A call that can fail returns false or NULL, and fills
 * in the dcg_error that you passed. A solver that does not converge is a result, not a failure. */
#ifndef DCG_ERROR_H
#define DCG_ERROR_H

#if defined(__GNUC__)
#define DCG_API __attribute__((visibility("default")))
#else
#define DCG_API
#endif

typedef enum {
    DCG_BAD_INPUT = 1,  /* an option or a file is wrong */
    DCG_NOT_APPLICABLE, /* this solver cannot solve this problem, but another may */
    DCG_NO_RESOURCES,   /* there is not enough memory, threads or disk space */
    DCG_SOLVER_FAULT    /* a solver broke a rule of <dcg/solver.h> */
} dcg_error_kind;

typedef struct {
    dcg_error_kind kind;
    char message[1020]; /* what is wrong, where, and what to do; no final newline */
} dcg_error;

#endif
