/* Judging a run after its solve: whether the answer is right, and why not. It is done in a
 * task. */
#ifndef JUDGE_JUDGE_H
#define JUDGE_JUDGE_H

#include "observer/accuracy.h"
#include "prepare/run.h"

uint64_t solution_digest(const struct job *job, const double *x);

/* Fills run->check, as the kind of problem does it. */
void assess_solution(dcg_run *run);

/* A part of that: the residuals, `meets_test`, and the `scale` of any known solution. */
void assess_equations(dcg_run *run);

/* Of a Krylov method, for judging the run. Small systems get all that they need, and large ones a
 * small part of the run's own work. Counting, unlike timing, gives the same result on every
 * machine. */
int64_t steps_allowed(const dcg_run *run);

/* Fills `error_estimate` if the run has converged. x counts as at least `least_size` large. */
void estimate_error(dcg_run *run, double least_size);

/* Doubts for a kind to list: x is far from the known solution, or is estimated to be far. */
void warn_of_error(const dcg_run *run, notes *warnings);
void warn_of_estimate(const dcg_run *run, notes *warnings);

/* The "stop" field. A claim of convergence that the check does not bear out is a breakdown. */
const char *stop_reason(const dcg_run *run);

/* Whether the solver claimed convergence, and the check bears it out. */
static inline bool has_converged(const dcg_run *run) {
    return !run->outcome.halted && run->outcome.verdict == DCG_CONVERGED && run->check.meets_test;
}

/* It was stopped by --max-iterations or from outside, and did not fail by itself. */
static inline bool is_at_limit(const dcg_run *run) {
    return run->outcome.halted || run->outcome.verdict == DCG_ITERATION_LIMIT;
}

/* Fills run->advice, in plain words: why the solver did not converge, and what to try. */
void explain_stop(dcg_run *run);

/* Given run->bounds, it says why the matrix is not positive definite. */
_Noreturn void refuse_spectrum(const dcg_run *run);

/* Fails with the mistake that a solver made, if it made one. The two are as in an outcome. It needs
 * no task. */
bool check_solver_fault(const dcg_run *run, const incident *fault, const incident *rival,
                        dcg_error *error);

#endif
