/* Why a run did not converge, in plain words. */
#include "judge/diagnosis.h"
#include "solver/description.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *stop_reason(const dcg_run *run) {
    if (run->outcome.halted) {
        return run->outcome.halted & HALT_INTERRUPTED ? "interrupted" : "time-limit";
    }
    switch (run->outcome.verdict) {
    case DCG_ITERATION_LIMIT:
        return "iteration-limit";
    case DCG_DIVERGED:
        return "diverged";
    default:
        return has_converged(run) ? "converged" : "breakdown";
    }
}

bool check_conduct(const dcg_run *run, const struct outcome *outcome, dcg_error *error) {
    const incident *fault = &outcome->fault;
    const incident *rival = &outcome->rival;
    char ids[2][ID_SIZE];
    return !fault->text[0] ||
           FAIL_AS(error, DCG_SOLVER_FAULT, "solver %s, in round %" PRId64 ": agent %s %s%s%s%s%s",
                   run->job.solver->name, fault->round,
                   problem_id(run->problem, fault->agent, ids[0]), fault->text,
                   rival->text[0] ? ", but agent " : "",
                   rival->text[0] ? problem_id(run->problem, rival->agent, ids[1]) : "",
                   rival->text[0] ? " " : "", rival->text);
}

/* Whether the second half of a long run has failed to halve the residual. */
static bool has_levelled_off(const dcg_run *run) {
    const sample *halfway = run->outcome.history;
    while (2 * halfway->iteration < run->outcome.iterations) {
        halfway++;
    }
    return run->outcome.iterations >= 100 && run->check.residual > 0.5 * halfway->residual;
}

/* What the conjugate gradient solvers need in order to take this matrix. */
static const char *needed_for_cg(const dcg_run *run) {
    return equations_are_symmetric(&run->job.system) ? "" : " with --problem least-squares";
}

static const char *limit_option(const dcg_run *run) {
    return run->outcome.halted ? "--time-limit" : "--max-iterations";
}

typedef struct {
    char text[200];
} phrase;

/* As in "other values of rho or alpha, or ". Empty for a solver without settings. */
static phrase other_settings(const dcg_solver *solver) {
    phrase words = {""};
    const int count = solver_setting_count(solver);
    for (int k = 0; k < count; k++) {
        const size_t used = strlen(words.text);
        snprintf(words.text + used, sizeof words.text - used, "%s%s%s",
                 k == 0 ? "other values of " : " or ", solver_extension(solver)->settings[k].name,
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
            "the residual has stalled at %.2g, probably at the limit of rounding; loosen --tol",
            residual);
    } else if (timed_out_waiting(run)) {
        notes_add(advice,
                  "nearly every round went on waiting for links, and the residual was still %.2g; "
                  "lower %s, or raise --time-limit",
                  residual, run->job.links.sleep > 0.9 ? "--sleep" : "--loss");
    } else if (is_stuck_on_singular(run, &matrix)) {
        notes_add(advice,
                  "the residual was still %.2g: the matrix is %s, and there may be no solution; %s",
                  residual, matrix.nature, matrix.remedy);
    } else if (rounded && has_levelled_off(run)) {
        notes_add(advice, "the residual has levelled off at %.2g after %" PRId64 " iterations",
                  residual, run->outcome.iterations);
    } else {
        const phrase settings = other_settings(run->job.solver);
        notes_add(advice,
                  "the residual was still %.2g after %" PRId64
                  " iterations; raise %s, or try %s%s%s",
                  residual, run->outcome.iterations, limit_option(run), settings.text,
                  stops_itself ? "a looser --tol" : "a conjugate gradient solver such as dcg-tree",
                  stops_itself ? "" : needed_for_cg(run));
    }
}

/* The built-in solvers that stop themselves all run conjugate gradients. On exact values those fail
 * only because of the matrix. Nothing of the sort is known of a user's solver. */
static bool runs_cg(const dcg_run *run) {
    return run->job.built_in && job_has(&run->job, DCG_STOPS_ITSELF);
}

static void explain_divergence(const dcg_run *run, notes *advice) {
    const unsigned traits = run->job.solver->traits;
    const diagnosis matrix = diagnose_matrix(run);
    if (runs_cg(run)) {
        notes_add(advice, "the residual grew without bound: the matrix is %s; %s", matrix.nature,
                  matrix.remedy);
    } else if (matrix.defeats_cg) {
        notes_add(advice, "the residual grew 1e10-fold: the matrix is %s; %s", matrix.nature,
                  matrix.remedy);
    } else if (solver_setting_count(run->job.solver) > 0) {
        const phrase settings = other_settings(run->job.solver);
        notes_add(advice,
                  "the residual grew 1e10-fold, as this iteration does not contract with these "
                  "settings; try %sdcg%s",
                  settings.text, needed_for_cg(run));
    } else {
        notes_add(advice,
                  "the residual grew 1e10-fold, as this iteration does not contract on this "
                  "matrix; try %sdcg%s",
                  traits & DCG_TAKES_OMEGA ? "a smaller --omega, or " : "", needed_for_cg(run));
    }
}

static void explain_breakdown(const dcg_run *run, notes *advice) {
    if (run->job.system.normal) {
        notes_add(advice, "it met a direction with |Md| = 0, so the rows do not determine every "
                          "unknown; add rows or links, or loosen --tol");
        return;
    }
    const diagnosis matrix = diagnose_matrix(run);
    notes_add(advice,
              "it met a direction with d'Ad <= 0, so the matrix is not positive definite in double "
              "precision: it is %s; %s",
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

static void quote_solver(const dcg_run *run, notes *advice) {
    const incident *reason = &run->outcome.breakdown;
    char id[ID_SIZE];
    if (reason->text[0]) {
        notes_add(advice, "agent %.64s broke down in round %" PRId64 ": %s",
                  problem_id(run->problem, reason->agent, id), reason->round, reason->text);
    } else {
        notes_add(advice,
                  "the solver reported a breakdown after %" PRId64
                  " iterations, and gave no reason; it can give one with dcg_break_down",
                  run->outcome.iterations);
    }
}

static void explain_fit(const dcg_run *run, notes *advice) {
    const bool limited = is_at_limit(run);
    notes_add(advice, "its own residual was %.2g after %" PRId64 " iterations; %s%s%s",
              run->check.residual, run->outcome.iterations,
              limited ? "raise " : "see that the ranges are sound",
              limited ? limit_option(run) : "", limited ? ", or loosen --tol" : "");
}

static void explain_iteration(const dcg_run *run, notes *advice) {
    if (is_at_limit(run)) {
        explain_limit(run, advice);
    } else if (is_out_of_scale(&run->job.system)) {
        notes_add(advice, "the entries are so large or small that their products leave the range "
                          "of a double; rescale the system");
    } else if (runs_cg(run) && job_is_inexact(&run->job) && !diagnose_matrix(run).defeats_cg) {
        notes_add(advice, "it failed at a residual of %.2g", run->check.residual);
    } else if (run->outcome.verdict == DCG_DIVERGED) {
        explain_divergence(run, advice);
    } else if (run->outcome.verdict == DCG_CONVERGED) {
        const bool claimed = job_has(&run->job, DCG_STOPS_ITSELF);
        notes_add(
            advice, "%s, but the true residual, %.2g, fails the test in some component or column%s",
            claimed ? "it claimed convergence" : "the residuals that it recorded met the test",
            run->check.residual,
            claimed || run->job.built_in ? "" : "; dcg_record needs b - Ax, starting from x = 0");
    } else {
        explain_breakdown(run, advice);
    }
}

/* An iteration can crawl or diverge on perfect links too, so the links are only suspects. */
static phrase suspect_links(const dcg_run *run) {
    const bool rounded = run->job.links.dropped_bits > 0;
    const bool stale = run->job.stale;
    phrase words = {""};
    if (rounded || stale) {
        snprintf(words.text, sizeof words.text, ". %s may be the cause: %s%s",
                 !stale     ? "Rounded numbers"
                 : !rounded ? "Stale values"
                            : "Rounded or stale values",
                 !stale     ? "raise --bits"
                 : !rounded ? "use --on-loss resend"
                            : "raise --bits and use --on-loss resend",
                 rounded && run->check.residual < 0.1 ? ", or loosen --tol" : "");
    }
    return words;
}

void explain_stop(dcg_run *run) {
    run->advice[0] = '\0';
    if (has_converged(run) || run->outcome.halted & HALT_INTERRUPTED) {
        return;
    }
    notes cause = {0};
    phrase links = suspect_links(run);
    if (run->outcome.verdict == DCG_BREAKDOWN &&
        (run->outcome.breakdown.text[0] || !runs_cg(run))) {
        quote_solver(run, &cause);
    } else if (job_has(&run->job, DCG_FITS_RANGES)) {
        explain_fit(run, &cause);
    } else if (explain_imbalance(run, &cause)) {
        links.text[0] = '\0';
    } else {
        explain_iteration(run, &cause);
    }
    snprintf(run->advice, sizeof run->advice, "%.440s%s", cause.text[0], links.text);
}

bool refuse_spectrum(const dcg_run *run, dcg_error *error) {
    const dcg_solver *solver = run->job.solver;
    notes imbalance = {0};
    if (explain_imbalance(run, &imbalance)) {
        return FAIL_AS(error, DCG_NOT_APPLICABLE, "%s needs a positive definite matrix, and %s",
                       solver->name, imbalance.text[0]);
    }
    const diagnosis matrix = diagnose_matrix(run);
    return FAIL_AS(error, DCG_NOT_APPLICABLE,
                   "%s needs a positive definite matrix, and this one is %s (its eigenvalues run "
                   "from %.3g to %.3g); %s%s",
                   solver->name, matrix.nature, run->bounds.low, run->bounds.high,
                   matrix.defeats_cg ? "" : "try dcg, and if that fails, ", matrix.remedy);
}
