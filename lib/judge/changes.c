#include "judge/changes.h"

#include <inttypes.h>

static const char *robust_solvers(const struct job *job) {
    return job->links.changes.one_way ? "push-sum" : "push-sum or admm";
}

void explain_stranding(const dcg_run *run, notes *advice) {
    const struct job *job = &run->job;
    const struct changes *plan = &job->links.changes;
    const stranding *at = &run->outcome.stranded;
    char ids[2][ID_SIZE];
    const char *from = problem_id(run->problem, at->from, ids[0]);
    const char *to = problem_id(run->problem, at->to, ids[1]);
    const bool sender = changes_has_crashed(plan, at->from, at->rounds);
    char gone[200];
    if (sender || changes_has_crashed(plan, at->to, at->rounds)) {
        snprintf(gone, sizeof gone, "agent %.64s crashed in round %" PRId64, sender ? from : to,
                 changes_gone_from(plan, plan->first_agent + (sender ? at->from : at->to)));
    } else {
        snprintf(gone, sizeof gone,
                 "the link between agents %.64s and %.64s failed permanently in round %" PRId64,
                 from, to,
                 changes_gone_from(plan, network_arc(&job->system.graph, at->from, at->to)));
    }
    const bool repairs = run->behaviour == SURVIVES_CRASHES;
    notes_add(advice,
              "%s. The solver resends, so it would wait for ever for the message from %.64s to "
              "%.64s. Use %s%s%s",
              gone, from, to, job->links.allows_stale ? "" : "--on-loss stale",
              repairs                   ? ""
              : job->links.allows_stale ? "--solver "
                                        : " with --solver ",
              repairs ? "" : robust_solvers(job));
}

static int first_to_crash(const struct changes *plan) {
    int agent = 0;
    while (!changes_has_crashed(plan, agent, plan->crash_rounds[0] + 1)) {
        agent++;
    }
    return agent;
}

bool blame_changes(const dcg_run *run, notes *cause) {
    const struct job *job = &run->job;
    const struct changes *plan = &job->links.changes;
    const int64_t rounds = outcome_own_rounds(&run->outcome);
    const int crashed = job_crashed(job, rounds);
    if (crashed > 0 && run->behaviour != SURVIVES_CRASHES && (run->outcome.stuck || job->mixing)) {
        char id[ID_SIZE];
        notes_add(cause,
                  "Agent %.64s crashed in round %" PRId64
                  "%s. The method has not found the answer to the survivors' data. Use --solver %s",
                  problem_id(run->problem, first_to_crash(plan), id), plan->crash_rounds[0],
                  crashed > 1 ? " (others crashed too)" : "", robust_solvers(job));
    } else if (job->stale && plan->last_round >= rounds && is_at_limit(run)) {
        notes_add(cause,
                  "The network changes until round %" PRId64 ", and the run ended in round %" PRId64
                  ". Raise %s",
                  plan->last_round, rounds, limit_option(run));
    }
    return cause->count > 0;
}
