/* Why a run did not converge, in plain words. */
#include "judge/changes.h"
#include "judge/iteration.h"

#include <inttypes.h>

const char *stop_reason(const dcg_run *run) {
    if (run->outcome.halted) {
        return run->outcome.halted & HALT_INTERRUPTED ? "interrupted" : "time-limit";
    }
    switch (run->outcome.verdict) {
    case DCG_ITERATION_LIMIT:
        return run->outcome.stalled ? "stalled" : "iteration-limit";
    case DCG_DIVERGED:
        return "diverged";
    default:
        return has_converged(run) ? "converged" : "breakdown";
    }
}

static bool refuse_block(const dcg_run *run, int agent, dcg_error *error) {
    char ids[2][ID_SIZE];
    const struct blocks *blocks = &run->job.blocks;
    return FAIL_AS(
        error, DCG_NOT_APPLICABLE,
        "%s cannot solve with the diagonal block of agent %.64s, which starts at row %.64s: it is "
        "singular to working precision; %s",
        run->job.solver->name, problem_id(run->problem, agent, ids[0]),
        problem_id(run->problem->whole, blocks->row[blocks->first_row[agent]], ids[1]),
        !option_is_set(run->options, OPTION_MATRIX) ? "use a larger --shift"
        : run->job.system.graph.agents > 1
            ? "divide the rows in another way, or add a little to the diagonal"
            : "add a little to the diagonal");
}

bool check_solver_fault(const dcg_run *run, const incident *fault, const incident *rival,
                        dcg_error *error) {
    char ids[2][ID_SIZE];
    if (fault->text[0] && fault->round == IN_SET_UP) {
        return refuse_block(run, fault->agent, error);
    }
    return !fault->text[0] ||
           FAIL_AS(error, DCG_SOLVER_FAULT, "solver %s, in round %" PRId64 ": agent %s %s%s%s%s%s",
                   run->job.solver->name, fault->round,
                   problem_id(run->problem, fault->agent, ids[0]), fault->text,
                   rival->text[0] ? ", but agent " : "",
                   rival->text[0] ? problem_id(run->problem, rival->agent, ids[1]) : "",
                   rival->text[0] ? " " : "", rival->text);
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

/* An iteration can crawl or diverge on perfect links too, so the links are only suspects. */
static const char *suspect_links(const struct job *job) {
    const bool stale = job->stale && !job->links.changes.loses_some; /* or resending would stall */
    if (job->links.dropped_bits == 0) {
        return stale ? ". Stale values may be the cause: use --on-loss resend" : "";
    }
    return stale
               ? ". Rounded or stale values may be the cause: raise --bits and use --on-loss resend"
               : ". Rounded numbers may be the cause: raise --bits";
}

void explain_stop(dcg_run *run) {
    run->advice[0] = '\0';
    if (has_converged(run) || run->outcome.halted & HALT_INTERRUPTED) {
        return;
    }
    const struct kind *kind = job_kind(&run->job);
    const struct outcome *outcome = &run->outcome;
    notes cause = {0};
    bool solvable = true;
    if (outcome->stranded.rounds > 0) {
        explain_stranding(run, &cause);
        solvable = false;
    } else if (outcome->verdict == DCG_BREAKDOWN && (outcome->breakdown.text[0] || !runs_cg(run))) {
        quote_solver(run, &cause);
    } else if (kind->explain_unsolvable && kind->explain_unsolvable(run, &cause)) {
        solvable = false;
    } else {
        kind->explain(run, &cause);
    }
    const bool near = run->job.links.dropped_bits > 0 && run->check.residual < 0.1;
    snprintf(run->advice, sizeof run->advice, "%.520s%s%s", cause.text[0],
             solvable ? suspect_links(&run->job) : "", solvable && near ? ", or loosen --tol" : "");
}
