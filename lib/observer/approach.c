#include "observer/approach.h"

enum { FIRST_LOOK = 1024 };

dcg_verdict approach_verdict(struct approach *seen, const struct job *job, double distance,
                             int64_t iteration) {
    if (seen->next_look == 0) {
        seen->first = distance;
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
        seen->next_look = iteration > 0 ? 2 * iteration : 1;
        seen->stuck = iteration >= FIRST_LOOK && (double)iteration / 2 > job->settled_after &&
                      seen->least >= (1 - 1e-3) * seen->most;
        seen->least = seen->most = distance;
    }
    return (seen->stuck && job->stalls) || iteration >= job->test.max_iterations
               ? DCG_ITERATION_LIMIT
               : DCG_RUNNING;
}
