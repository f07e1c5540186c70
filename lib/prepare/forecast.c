/* What set-up tells of a run before it is solved. */
#include "prepare/prepare.h"

#include <math.h>
#include <string.h>

static double least_iteration_rounds(const struct job *job) {
    if (job->solver->traits & DCG_STOPS_ITSELF) {
        return NAN;
    }
    return job->timetable.level ? job->timetable.levels : job->given[DCG_PRODUCT_ROUNDS];
}

double dcg_run_forecast(const dcg_run *run, const char *field) {
    const struct job *job = &run->job;
    if (strcmp(field, "memory_share") == 0) {
        const memory_use now = memory_now();
        return run->memory_needed / fmax(now.limit - now.held, 1);
    }
    return !strcmp(field, "agents")             ? job->system.graph.agents
           : !strcmp(field, "tol")              ? job->test.tolerance
           : !strcmp(field, "max_iterations")   ? (double)job->test.max_iterations
           : !strcmp(field, "iteration_rounds") ? least_iteration_rounds(job)
                                                : (double)NAN;
}
