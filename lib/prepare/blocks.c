/* Blocks: the plan of their factors, and how their rows count in the stop test. */
#include "engine/ranks.h"
#include "prepare/prepare.h"
#include "subdomain/block_store.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Beside its entries: the allocator's headers, and the padding of each array. */
static const double BYTES_PER_FACTOR = 1000;

static bool plan_factors(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    const int agents = job->system.graph.agents;
    job->elimination = ARENA_NEW(&run->memory, int, job->system.unknowns);
    struct factors *all = job->elimination ? block_store_diagonals(job, NULL, agents) : NULL;
    const int threads = ranks_mpi_has_started() ? 0 : job->mapping.cores;
    bool ok = all && factors_compute(all, (factoring){threads, .plan_only = true});
    job->factor_bytes = 12.0 * job->blocks.start[job->system.unknowns]; /* the blocks' copies */
    for (int i = 0; ok && i < agents; i++) {
        const factor *planned = factors_at(all, i);
        ok = planned->status == FACTOR_DONE;
        job->factor_bytes += planned->bytes + BYTES_PER_FACTOR;
        memcpy(job->elimination + job->blocks.first_row[i], planned->order,
               (size_t)blocks_size(&job->blocks, i) * sizeof(int));
    }
    factors_free(all);
    return ok || OUT_OF_MEMORY(error);
}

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

/* The test must hold in each component of the undivided system, but agents that are linked stop
 * together. So a row's weight is the residual allowed for the linked agents, divided by the
 * residual allowed for the row's own component. */
static bool weigh_rows(dcg_run *run, dcg_error *error) {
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

bool plan_blocks(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    return !job_has_blocks(job) || (weigh_rows(run, error) &&
                                    (!job_has(job, DCG_NEEDS_FACTORS) || plan_factors(run, error)));
}
