/* All that depends on the kind of problem. Each kind is a file in kind/, and other folders reach it
 * only through this table. */
#ifndef JOB_KIND_H
#define JOB_KIND_H

#include "base/notes.h"

#include <dcg/run.h>
#include <dcg/solver.h>

struct json_t;

/* The checks on an answer that has converged. A baseline knows a check by its name in the result,
 * so a check that comes to warn of more needs a new entry. */
typedef enum {
    DOUBT_ERROR,
    DOUBT_POSITIONS,
    DOUBT_ESTIMATE,
    DOUBT_FOLD,
    DOUBT_MIRROR,
    DOUBT_MOVED,
    DOUBT_COUNT
} doubt;

struct kind {
    /* A run has the first kind in `kinds` that wants it. */
    bool (*is_wanted)(const dcg_problem *problem, const dcg_solver *solver);

    /* ---- What agents hold, and which unknowns they answer for ---- */

    unsigned layout; /* the trait that a solver needs, such as DCG_FOR_SHARED; 0 for rows */

    /* Completes a job that has the problem's network, rows and links. Fails with
     * DCG_NOT_APPLICABLE if the solver cannot take the problem. NULL if there is nothing to do. */
    bool (*deal)(dcg_run *run, dcg_error *error);
    bool agents_find_rows; /* in a round of set-up, from what their neighbours announce */

    /* ---- How the observer judges them ---- */

    enum {
        BY_EQUATIONS,        /* |b - Ax| against |b| */
        BY_LARGEST_RESIDUAL, /* that any agent reports, against job.residual_scale */
        BY_DISTANCE          /* of the farthest agent's x from job.shared.answer */
    } judged;
    double tolerance; /* the default */

    /* ---- How the answer is checked and explained ---- */

    /* Fills run->check from the outcome. What it leaves alone stays unknown. */
    bool (*assess)(dcg_run *run, dcg_error *error);

    /* Each adds a warning and returns true if it doubts the answer. NULL where none applies. */
    bool (*doubts[DOUBT_COUNT])(const dcg_run *run, notes *warnings);

    /* Each adds one note: why a run did not converge, and what to try. The first may be NULL, and
     * returns false unless the problem is such that no solver could converge. */
    bool (*explain_unsolvable)(const dcg_run *run, notes *advice);
    void (*explain)(const dcg_run *run, notes *advice);

    /* ---- How it is written ---- */

    double (*value)(const dcg_run *run, int agent, int column); /* NaN if the agent has none */
    void (*write_solution)(const dcg_run *run, FILE *stream);
    void (*describe)(struct json_t **result, const dcg_run *run); /* adds the kind's own fields */
};

extern const struct kind *const kinds[];

#endif
