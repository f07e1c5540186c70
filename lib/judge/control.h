/* Whether the links are why a run failed. Nothing in the run itself can tell, since an iteration
 * may diverge or crawl on perfect links too. So it is tried again without each suspect. */
#ifndef JUDGE_CONTROL_H
#define JUDGE_CONTROL_H

#include "judge/judge.h"

enum { ROUNDING = 1, STALENESS = 2 };

typedef struct {
    unsigned causes;  /* without all of these it does far better; 0 if the links are cleared */
    bool proven;      /* if not, a control would take too long, and the causes are only suspects */
    bool interrupted; /* by the caller, which leaves the rest to chance */

    /* How the control did without the causes. */
    bool converged;
    int64_t iterations;
    double residual;
} link_blame;

/* For a run that has not converged. It takes a few seconds at most. */
link_blame blame_links(const dcg_run *run);

/* It was stopped by --max-iterations or from outside, and did not fail by itself. */
static inline bool is_at_limit(const dcg_run *run) {
    return run->outcome.halted || run->outcome.verdict == DCG_ITERATION_LIMIT;
}

#endif
