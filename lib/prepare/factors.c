/* The order in which each block is factored, and the memory that it takes. */
#include "engine/ranks.h"
#include "prepare/prepare.h"
#include "subdomain/block_store.h"

#include <string.h>

/* Beside its entries: the allocator's headers, and the padding of each array. */
static const double BYTES_PER_FACTOR = 1000;

bool plan_factors(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    const int agents = job->system.graph.agents;
    job->elimination = ARENA_NEW(&run->memory, int, job->system.unknowns);
    struct factors *all = job->elimination ? block_store_diagonals(job, NULL, agents) : NULL;
    const int threads = ranks_mpi_has_started() ? 0 : job->mapping.cores;
    bool ok = all &&
              factors_compute(all, (factoring){threads, .plan_only = true,
                                               .rough = job_has(job, DCG_TOLERATES_ROUGH_FACTORS)});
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
