/* How a run ended: its stop reason, or its solver's mistake. */
#include "judge/judge.h"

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
    const struct blocks *blocks = &run->job.blocks;
    return FAIL_AS(
        error, DCG_NOT_APPLICABLE,
        "%s cannot solve with the diagonal block of agent %.64s, which starts at row %.64s: it is "
        "singular to working precision; %s",
        run->job.solver->name, ID_OF(run->problem, agent),
        ID_OF(run->problem->whole, blocks->row[blocks->first_row[agent]]),
        !option_is_set(run->options, OPTION_MATRIX) ? "use a larger --shift"
        : run->job.system.graph.agents > 1
            ? "divide the rows in another way, or add a little to the diagonal, or use gmres"
            : "add a little to the diagonal");
}

bool check_solver_fault(const dcg_run *run, const incident *fault, const incident *rival,
                        dcg_error *error) {
    if (fault->text[0] && fault->round == IN_SET_UP) {
        return refuse_block(run, fault->agent, error);
    }
    return !fault->text[0] ||
           FAIL_AS(error, DCG_SOLVER_FAULT, "solver %s, in round %" PRId64 ": agent %s %s%s%s%s%s",
                   run->job.solver->name, fault->round, ID_OF(run->problem, fault->agent),
                   fault->text, rival->text[0] ? ", but agent " : "",
                   rival->text[0] ? ID_OF(run->problem, rival->agent) : "",
                   rival->text[0] ? " " : "", rival->text);
}
