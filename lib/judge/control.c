#include "judge/control.h"

#include "prepare/prepare.h"

#include <math.h>

/* A control's work is counted, so that the advice is the same on every machine. The clock only
 * guards against a solver whose steps cost far more than its messages. */
static const double MOST_WORK = 4e8;
static const double MOST_SECONDS = 5;

/* In about the time that one number takes to cross a link. */
static double work_per_iteration(const dcg_run *run) {
    enum { MEETING = 400, BYTES_AT_ONCE = 32 };
    const cost total = outcome_total(&run->outcome);
    const double rounds = (double)(total.rounds - run->outcome.phases[PHASE_LATE].rounds);
    const double resent = run->job.stale ? 0 : (double)total.lost;
    const double sent = (double)total.messages + (double)total.bytes / BYTES_AT_ONCE;
    const double first_tries = sent * (1 - resent / fmax(1, (double)total.messages));
    return (first_tries + fmax(1, rounds) * MEETING) / fmax(1, (double)run->outcome.iterations) +
           run->job.system.graph.agents;
}

/* Resending changes no bit, so perfect links stand in for it. */
static void remove_suspects(struct job *job, unsigned suspects) {
    job->links.dropped_bits = suspects & ROUNDING ? 0 : job->links.dropped_bits;
    job->stale &= !(suspects & STALENESS);
    if (!job->stale) {
        job->links = (struct link_model){.dropped_bits = job->links.dropped_bits};
    }
}

static bool solve_on_one_core(dcg_run *control) {
    dcg_error ignored;
    control->job.mapping = (struct mapping){.ranks = 1};
    control->job.instruments = (struct instruments){0};
    return control->options && dcg_options_set(control->options, "workers", "1", &ignored) &&
           plan_mapping(control, &ignored) && check_memory(control, &ignored) &&
           job_solve(&control->job, control->caller, &control->outcome, &ignored) &&
           check_conduct(control, &control->outcome, &ignored) &&
           assess_solution(&control->check, control, &ignored);
}

/* A run that met a limit is compared with a control of the same length. */
static link_blame try_without(const dcg_run *run, unsigned suspects) {
    const int64_t wanted =
        is_at_limit(run) ? run->outcome.iterations : run->job.test.max_iterations;
    const int64_t allowed = (int64_t)fmin((double)wanted, MOST_WORK / work_per_iteration(run));
    dcg_run control = {.problem = run->problem,
                       .options = dcg_options_new(run->options),
                       .job = run->job,
                       .caller = run->caller};
    remove_suspects(&control.job, suspects);
    control.job.test.max_iterations = allowed;
    control.job.time_limit = fmin(run->job.time_limit, MOST_SECONDS);

    link_blame found = {.causes = suspects};
    if (allowed > 0 && solve_on_one_core(&control)) {
        const bool failed = !has_converged(&control) && !is_at_limit(&control);
        const bool far_better = control.check.residual < fmin(run->check.residual, 1) / 10;
        const bool better = has_converged(&control) || (far_better && !failed);
        found = (link_blame){.proven =
                                 better || failed || (allowed == wanted && !control.outcome.halted),
                             .converged = has_converged(&control),
                             .iterations = control.outcome.iterations,
                             .residual = control.check.residual};
        found.causes = found.proven && !better ? 0 : suspects;
    }
    found.interrupted = control.outcome.halted & HALT_INTERRUPTED;
    arena_free(&control.outcome.memory);
    arena_free(&control.memory);
    dcg_options_free(control.options);
    return found;
}

link_blame blame_links(const dcg_run *run) {
    const unsigned suspects =
        (run->job.links.dropped_bits ? ROUNDING : 0) | (run->job.stale ? STALENESS : 0);
    if (!suspects || (is_at_limit(run) && run->outcome.iterations == 0)) {
        return (link_blame){.proven = true};
    }
    const link_blame all = try_without(run, suspects);
    const bool both = !all.interrupted && all.proven && all.causes == (ROUNDING | STALENESS);
    for (unsigned suspect = ROUNDING; both && suspect <= STALENESS; suspect++) {
        const link_blame one = try_without(run, suspect);
        if (one.interrupted || (one.proven && one.causes && one.converged == all.converged)) {
            return one;
        }
    }
    return all;
}
