/* The facts about an iteration on linear equations that did not converge. */
#include "judge/diagnosis.h"
#include "judge/facts.h"
#include "problem/correction.h"

/* Solvers form products of three such numbers, or six on the normal equations. */
static bool is_out_of_scale(const equations *system) {
    const double limit = system->normal ? 1e45 : 1e90;
    double largest = 0;
    for (int k = 0; k < system->graph.agents * system->columns; k++) {
        largest = fmax(largest, fabs(system->rhs[k]));
    }
    return largest > limit || (largest > 0 && largest < 1 / limit);
}

static bool has_no_solution(const dcg_run *run) {
    const equations *system = run_equations(run);
    bool none = false;
    for (int column = 0; !run->job.truth && !system->normal && column < system->columns; column++) {
        none |= correction_leftover(system, column, steps_allowed(run)) >
                fmax(run->job.test.tolerance, 1e-4);
    }
    return none;
}

/* Relaxation with an omega of at most 1 then converges, even on stale values. */
static bool is_diagonally_dominant(const equations *system) {
    bool all = !system->normal;
    for (int i = 0; all && i < system->graph.agents; i++) {
        double others = 0;
        for (int arc = system->graph.start[i]; arc < system->graph.start[i + 1]; arc++) {
            others += fabs(equations_weight(system, arc));
        }
        all = system->diagonal[i] >= others * (1 - 1e-12);
    }
    return all;
}

/* The error grows by |1 - omega lambda| in an iteration. The new omega would make that about 0. */
static void find_omega(facts *found, const dcg_run *run) {
    found->that |= TOO_LONG;
    const double omega = run->job.given[DCG_OMEGA] / (1 + exp(found->line.slope));
    if (job_has(&run->job, DCG_TAKES_GAMMA) && option_is_set(run->options, OPTION_GAMMA)) {
        const double both = fmin(omega, 1);
        note_value(found, "shorter", "--solver %s:omega=%.2g:gamma=%.2g", run->job.solver->name,
                   both, both);
    } else {
        note_value(found, "shorter", "--solver %s:omega=%.2g", run->job.solver->name,
                   job_has(&run->job, DCG_NEEDS_LEVELS) ? fmin(omega, 1) : omega);
    }
}

/* A cycle as long as the system is sure to end at the answer, but a large system cannot afford it.
 */
static void find_restart(facts *found, int used, int unknowns) {
    const int longer = unknowns <= 1000 ? unknowns : (int)fmin(4 * used, 1000);
    note_value(found, "restart", "%d", used);
    if (longer > used && !(found->that & TOO_EARLY)) {
        note_value(found, "longer cycles", "--solver gmres:restart=%d", longer);
    }
}

void measure_equation_facts(facts *found, const dcg_run *run) {
    const struct job *job = &run->job;
    const equations *system = run_equations(run);
    const bool at_hand = found->that & (FALLS | TOO_EARLY); /* so that a fixed budget stays cheap */
    const diagnosis matrix = diagnose_matrix(run, at_hand ? steps_allowed(run) : INT64_MAX);
    const bool suits_cg = equations_are_symmetric(system) && !matrix.defeats_cg;
    note_if(found, SUITS_CG, suits_cg);
    note_if(found, NORMAL, system->normal);
    note_if(found, NOT_DEFINITE, matrix.defeats_cg);
    note_if(found, OUT_OF_SCALE, is_out_of_scale(system));
    note_if(found, NO_SOLUTION, matrix.kind != POSITIVE_DEFINITE && has_no_solution(run));
    const bool is_level =
        !(found->that & FALLS) && (found->that & FLAT || fabs(found->line.change) < 0.1 ||
                                   (run->behaviour == RESTARTS && found->that & BROKE));
    note_if(found, AT_ROUNDING,
            !(found->that & ROUNDED) && run->check.residual < (is_level ? 1e-7 : 1e-15));
    note_value(found, "nature", "%s", matrix.nature);
    note_value(found, "for cg", "%s", matrix.remedy);
    const char *exactly = found->that & ROUNDED ? "--bits 64 " : "";
    const bool keeps_solver =
        found->that & CG || run->problem->whole; /* whose phrase names another */
    note_value(found, "least squares", "%s%s%s", keeps_solver ? "" : "--solver dcg-tree ", exactly,
               job_kind(job)->advice->least_squares);
    if (found->that & GROWS && job_has(job, DCG_TAKES_OMEGA) && found->line.slope > 0 &&
        (suits_cg || is_diagonally_dominant(system))) {
        find_omega(found, run);
    }
    if (suits_cg && !(found->that & CG) && !changes_are_permanent(&job->links.changes)) {
        note_value(found, "other", "%s--solver %s", exactly, job_kind(job)->advice->krylov);
    }
    if (run->behaviour == RESTARTS) {
        find_restart(found, (int)job->settings[0], system->unknowns);
    } else if (!suits_cg && !(found->that & NORMAL)) {
        note_value(found, "other", "%s--solver gmres", exactly);
    }
}
