#include "observer/approach.h"

enum { FIRST_LOOK = 1024, ENOUGH_CHANCES = 100, ENOUGH_BURSTS = 20 };
static const double NO_PROGRESS = 1e-3;

static bool is_flat(const struct approach *seen) {
    return seen->least >= (1 - NO_PROGRESS) * seen->most;
}

/* Whether a run that keeps this window's pace would still reach the tolerance within its limit. */
static bool is_in_time(const struct approach *seen, const struct job *job, int64_t iteration) {
    double distance = seen->least;
    for (int64_t at = iteration; job->stalls && at < job->test.max_iterations;
         at += iteration / 2) {
        distance *= seen->least / seen->most;
    }
    return approach_is_near(job, distance);
}

static void look(struct approach *seen, const struct history *history, int64_t iteration) {
    const struct job *job = history->subdomain->job;
    struct stall *found = &history->outcome->stall;
    const idle_arcs idle = meters_take_chances(history->meters, ENOUGH_CHANCES);
    const double total = history_total_distance(history);
    const bool flat =
        iteration >= FIRST_LOOK && (double)iteration / 2 > job->settled_after && is_flat(seen);
    found->flat_since = !flat ? 0 : found->flat_since ? found->flat_since : iteration;
    /* With stale values, the links may be to blame for a silent arc, until no time is left. All the
     * deliveries between two bursts are only one chance. */
    found->waiting = idle.rare > 0 ||
                     (job->stale && (double)iteration / 2 < ENOUGH_BURSTS * job->links.burst) ||
                     (idle.silent > 0 && job->stale && 2 * iteration <= job->test.max_iterations);
    const bool progress =
        total < (1 - NO_PROGRESS) * seen->total || (flat && is_in_time(seen, job, iteration));
    found->stuck = flat && (iteration == job->stalled_at || !(found->waiting || progress));
    seen->total = total;
}

dcg_verdict approach_verdict(struct approach *seen, const struct history *history, double distance,
                             int64_t iteration) {
    const struct job *job = history->subdomain->job;
    if (seen->next_look == 0) {
        seen->first = fmax(distance, job->shared.scale);
    }
    if (approach_is_near(job, distance)) {
        return DCG_CONVERGED;
    }
    if (!isfinite(distance) || distance >= 1e10 * seen->first) {
        return DCG_DIVERGED;
    }
    seen->least = distance < seen->least ? distance : seen->least;
    seen->most = distance > seen->most ? distance : seen->most;
    if (iteration >= seen->next_look) {
        if (iteration >= FIRST_LOOK / 2) {
            look(seen, history, iteration);
        }
        seen->next_look = iteration > 0 ? 2 * iteration : 1;
        seen->least = seen->most = distance;
    }
    return (history->outcome->stall.stuck && job->stalls) || iteration >= job->test.max_iterations
               ? DCG_ITERATION_LIMIT
               : DCG_RUNNING;
}
