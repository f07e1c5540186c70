#include "judge/iteration.h"

#include "judge/diagnosis.h"
#include "solver/description.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Whether the second half of a long run has failed to halve the residual. */
static bool has_levelled_off(const dcg_run *run) {
    const sample *halfway = run->outcome.history;
    while (2 * halfway->iteration < run->outcome.iterations) {
        halfway++;
    }
    return run->outcome.iterations >= 100 && run->check.residual > 0.5 * halfway->residual;
}

typedef struct {
    char text[200];
} phrase;

/* `solver` and what it needs in order to take this matrix, or else what takes its place. */
static phrase way_to_cg(const dcg_run *run, const char *solver) {
    const bool symmetric = equations_are_symmetric(&run->job.system);
    const char *krylov = job_kind(&run->job)->advice->krylov;
    phrase words;
    snprintf(words.text, sizeof words.text, "%s%s",
             !krylov     ? solver
             : symmetric ? krylov
                         : "fewer blocks",
             symmetric || krylov ? "" : " with --problem least-squares");
    return words;
}

/* As in "other values of rho or alpha, or ". Empty for a solver without settings. */
static phrase other_settings(const dcg_solver *solver) {
    phrase words = {""};
    const int count = solver_setting_count(solver);
    for (int k = 0; k < count; k++) {
        const size_t used = strlen(words.text);
        snprintf(words.text + used, sizeof words.text - used, "%s%s%s",
                 k == 0 ? "other values of " : " or ", solver->settings[k].name,
                 k == count - 1 ? ", or " : "");
    }
    return words;
}

/* No other solver or tolerance would help much. */
static bool timed_out_waiting(const dcg_run *run) {
    const cost total = outcome_total(&run->outcome);
    const int64_t waited = run->outcome.phases[PHASE_LATE].rounds;
    const bool resending = !run->job.stale && total.lost > total.messages / 10 * 9;
    return run->outcome.halted && waited > total.rounds / 10 * 9 &&
           (resending || run->job.links.sleep > 0.9);
}

/* Only after as many iterations as Lanczos may need, so that the diagnosis costs no more. */
static bool is_stuck_on_singular(const dcg_run *run, diagnosis *matrix) {
    const equations *system = &run->job.system;
    const bool stuck = has_levelled_off(run) || run->check.residual >= 1;
    if (!stuck || run->outcome.iterations < system->unknowns || system->normal) {
        return false;
    }
    *matrix = diagnose_matrix(run);
    return matrix->kind == POSITIVE_SEMIDEFINITE;
}

static void explain_limit(const dcg_run *run, notes *advice) {
    const double residual = run->check.residual;
    const bool stops_itself = run->job.solver->traits & DCG_STOPS_ITSELF;
    const bool rounded = run->job.links.dropped_bits > 0;
    diagnosis matrix;
    /* Richardson's optimal step leaves a floor of about 1e-16 times the condition number. */
    if (residual < 1e-7 && has_levelled_off(run) && !rounded) {
        notes_add(
            advice,
            "the residual has stalled at %.2g, probably at the limit of rounding. Loosen --tol",
            residual);
    } else if (timed_out_waiting(run)) {
        notes_add(advice,
                  "nearly every round was spent waiting for links, and the residual was still "
                  "%.2g. Lower %s, or raise --time-limit",
                  residual, run->job.links.sleep > 0.9 ? "--sleep" : "--loss");
    } else if (is_stuck_on_singular(run, &matrix)) {
        notes_add(advice,
                  "the residual was still %.2g. The matrix is %s, so there may be no solution. %s",
                  residual, matrix.nature, matrix.remedy);
    } else if (rounded && has_levelled_off(run)) {
        notes_add(advice, "the residual has levelled off at %.2g after %" PRId64 " iterations",
                  residual, run->outcome.iterations);
    } else {
        const phrase settings = other_settings(run->job.solver);
        notes_add(advice,
                  "the residual was still %.2g after %" PRId64 " iterations. Raise %s, or try %s%s",
                  residual, run->outcome.iterations, limit_option(run), settings.text,
                  stops_itself
                      ? "a looser --tol"
                      : way_to_cg(run, "a conjugate gradient solver such as dcg-tree").text);
    }
}

static void explain_divergence(const dcg_run *run, notes *advice) {
    const unsigned traits = run->job.solver->traits;
    const diagnosis matrix = diagnose_matrix(run);
    if (runs_cg(run) || matrix.defeats_cg) {
        notes_add(advice, "the residual grew without bound. The matrix is %s. %s", matrix.nature,
                  matrix.remedy);
    } else if (solver_setting_count(run->job.solver) > 0) {
        const phrase settings = other_settings(run->job.solver);
        notes_add(advice, "the method diverged with these settings. Try %s%s", settings.text,
                  way_to_cg(run, "dcg").text);
    } else {
        notes_add(advice, "the method diverged on this matrix. Try %s%s",
                  traits & DCG_TAKES_OMEGA ? "a smaller --omega, or " : "",
                  way_to_cg(run, "dcg").text);
    }
}

static void explain_breakdown(const dcg_run *run, notes *advice) {
    if (run->job.system.normal) {
        notes_add(advice, "CG found a direction d with |Md| = 0, so the rows do not determine "
                          "every unknown. Add rows or links, or loosen --tol");
        return;
    }
    const diagnosis matrix = diagnose_matrix(run);
    notes_add(advice,
              "CG found a direction d with d'Ad <= 0, so the matrix is not positive definite in "
              "double precision. It is %s. %s",
              matrix.nature, matrix.remedy);
}

/* Solvers form products of three such numbers, or six on the normal equations. */
static bool is_out_of_scale(const equations *system) {
    const double limit = system->normal ? 1e45 : 1e90;
    double largest = 0;
    for (int k = 0; k < system->graph.agents * system->columns; k++) {
        largest = fmax(largest, fabs(system->rhs[k]));
    }
    return largest > limit || (largest > 0 && largest < 1 / limit);
}

/* A user's solver can end with a verdict that the stop test would not have given. */
static bool has_own_verdict(const dcg_run *run) {
    const struct outcome *outcome = &run->outcome;
    if (run->job.built_in || outcome->halted) {
        return false;
    }
    return outcome->verdict == DCG_ITERATION_LIMIT
               ? outcome->iterations + 1 < run->job.test.max_iterations
               : outcome->verdict == DCG_DIVERGED && run->check.residual < 1e6;
}

void explain_iteration(const dcg_run *run, notes *advice) {
    if (has_own_verdict(run)) {
        notes_add(advice,
                  "the solver stopped by its own verdict, after %" PRId64
                  " iterations and at a true residual of %.2g. Check what it passes to dcg_finish "
                  "and dcg_record",
                  run->outcome.iterations, run->check.residual);
    } else if (is_at_limit(run)) {
        explain_limit(run, advice);
    } else if (is_out_of_scale(&run->job.system)) {
        notes_add(advice, "the entries are so large or small that their products leave the range "
                          "of a double. Rescale the system");
    } else if (runs_cg(run) && job_is_inexact(&run->job) && !diagnose_matrix(run).defeats_cg) {
        notes_add(advice, "the solver broke down at a residual of %.2g", run->check.residual);
    } else if (run->outcome.verdict == DCG_DIVERGED) {
        explain_divergence(run, advice);
    } else if (run->outcome.verdict == DCG_CONVERGED) {
        const bool claimed = job_has(&run->job, DCG_STOPS_ITSELF);
        notes_add(
            advice, "%s, but the true residual, %.2g, fails the test in some component or column%s",
            claimed ? "the solver claimed convergence" : "the recorded residuals met the test",
            run->check.residual,
            claimed || run->job.built_in ? "" : "; dcg_record needs b - Ax, starting from x = 0");
    } else {
        explain_breakdown(run, advice);
    }
}
