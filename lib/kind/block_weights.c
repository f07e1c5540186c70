#include "kind/block_weights.h"

#include <math.h>
#include <stdlib.h>

static double residual_allowed(const stop_test *test, double bb) {
    return fmax(test->tolerance * sqrt(bb), test->absolute);
}

/* `own` is by the undivided system's components, and `joined` by the network's. */
static void weigh_column(dcg_run *run, int column, double *own, double *joined) {
    struct job *job = &run->job;
    const int *component = run->problem->whole->survey.component;
    const int *first_row = job->blocks.first_row;
    const double *b = job->blocks.rhs + job_block_entry(job, 0, column);
    double *weight = job->row_weight + job_block_entry(job, 0, column);
    for (int i = 0; i < job->system.graph.agents; i++) {
        for (int place = first_row[i]; place < first_row[i + 1]; place++) {
            own[component[job->blocks.row[place]]] += b[place] * b[place];
            joined[job->component[i]] += b[place] * b[place];
        }
    }
    for (int i = 0; i < job->system.graph.agents; i++) {
        for (int place = first_row[i]; place < first_row[i + 1]; place++) {
            const double ratio =
                residual_allowed(&job->test, joined[job->component[i]]) /
                residual_allowed(&job->test, own[component[job->blocks.row[place]]]);
            weight[place] = isfinite(ratio) ? ratio : 1; /* where b is 0, x stays 0 */
        }
    }
}

bool weigh_rows(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    const int components = run->problem->whole->survey.components;
    if (components == job->components) {
        return true;
    }
    job->row_weight = ARENA_NEW(&run->memory, double, job_block_entry(job, 0, job->system.columns));
    bool ok = job->row_weight != NULL;
    for (int column = 0; ok && column < job->system.columns; column++) {
        double *sums = NEW(double, components + job->components);
        ok = sums != NULL;
        if (ok) {
            weigh_column(run, column, sums, sums + components);
        }
        free(sums);
    }
    return ok || OUT_OF_MEMORY(error);
}
