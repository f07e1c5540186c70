#include "judge/changes.h"

#include <inttypes.h>

static const char *robust_solvers(const struct job *job) {
    return job->links.changes.one_way ? "push-sum" : "echo, push-sum or admm";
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

void describe_crash(facts *found, const dcg_run *run) {
    const struct changes *plan = &run->job.links.changes;
    int agent = 0;
    while (!changes_has_crashed(plan, agent, plan->crash_rounds[0] + 1)) {
        agent++;
    }
    note_value(found, "crash", "Agent %.64s crashed in round %" PRId64 "%s",
               problem_id(run->problem, agent, (char[ID_SIZE]){""}), plan->crash_rounds[0],
               job_crashed(&run->job, outcome_own_rounds(&run->outcome)) > 1
                   ? " (others crashed too)"
                   : "");
}
