/* All that depends on the kind of problem. Each kind is a file in kind/, and other folders reach it
 * only through this table. The exception is a step's calls in agent/, which are too hot for that.
 */
#ifndef JOB_KIND_H
#define JOB_KIND_H

#include "base/notes.h"
#include "base/square_sum.h"
#include "job/extent.h"

#include <dcg/run.h>
#include <dcg/solver.h>

struct job;
struct json_t;
struct residual;
struct rows;
struct subdomain;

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

/* What to try on a kind of problem, as phrases for advice. */
struct kind_advice {
    const char *usual_solvers;    /* ends a refusal of a solver that is for another layout */
    const char *smaller_messages; /* when they would not fit in memory */
    const char *sweeping;         /* the solver that is Gauss-Seidel here, BY_EQUATIONS */
    const char *krylov;           /* and the cheapest that is CG */
    const char *least_squares;    /* how to solve the problem as that */
};

struct kind {
    /* ---- What agents hold, and which unknowns they answer for ---- */

    unsigned layout;  /* the trait that a solver needs, such as DCG_FOR_SHARED */
    unsigned implied; /* traits whose knowledge is part of the problem, and so is not "given" */

    /* What a solver is told. `add_agent` takes an agent's rows into the maxima, and may be NULL. */
    dcg_shape shape;
    void (*add_agent)(dcg_shape *shape, const struct job *job, int agent);

    /* Completes a job that has the problem's network, rows and links, the tolerances, and the
     * layout of one unknown for each agent. Ends the task if the solver cannot take the problem.
     * NULL if there is nothing to do. */
    void (*deal)(dcg_run *run);
    bool agents_find_rows; /* in a round of set-up, from what their neighbours announce */

    /* Fills a rank's rows, which start as zeros, and makes room for its agents' x. The other two
     * may be NULL. They estimate the bytes that this takes beyond a row for each agent, and the
     * nanoseconds of arithmetic on it in a round. */
    void (*hold)(struct rows *rows, const struct subdomain *subdomain);
    double (*held_memory)(const struct job *job, const extent *size);
    double (*round_ns)(const struct job *job);

    /* ---- How the observer judges them ---- */

    enum {
        BY_EQUATIONS,        /* |b - Ax| against |b| */
        BY_LARGEST_RESIDUAL, /* that any agent reports, against job.residual_scale */
        BY_DISTANCE          /* of the farthest agent's x from job.shared.answer */
    } judged;
    double tolerance; /* the default */

    /* BY_EQUATIONS only. The first adds an agent's part of |b|^2, given its entry of b or of M'b.
     * The second adds the part of |b - Ax|^2 of the agents with those local indices. */
    void (*add_rhs)(const struct job *job, int agent, int column, double b, square_sum *sum);
    void (*add_residual)(const struct residual *residual, int first, int end, int column,
                         square_sum *sum);

    /* ---- How the answer is checked and explained ---- */

    /* Fills run->check from the outcome, in a task. What it leaves alone stays unknown. */
    void (*assess)(dcg_run *run);

    /* Each adds a warning if it doubts the answer. NULL where none applies. */
    void (*doubts[DOUBT_COUNT])(const dcg_run *run, notes *warnings);

    const struct kind_advice *advice;

    /* ---- How it is written ---- */

    double (*value)(const dcg_run *run, int agent, int column); /* NaN if the agent has none */
    bool (*is_listed)(const dcg_run *run, int agent); /* in the solution; NULL if all are */
    void (*describe)(struct json_t **result, const dcg_run *run); /* adds the kind's own fields */
};

extern const struct kind *const kinds[];

/* The place in `kinds` of a run's kind. */
int kind_for(const dcg_problem *problem, const dcg_solver *solver);

#endif
