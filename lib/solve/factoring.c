#include "solve/factoring.h"

bool factor_blocks(struct assembly *assembly, dcg_watch watch, void *context, dcg_error *error) {
    const struct subdomain *subdomain = &assembly->subdomain;
    const struct job *job = subdomain->job;
    if (!job->elimination) {
        return true;
    }
    struct factors *all = block_store_diagonals(job, subdomain->agent, subdomain->locals);
    assembly->rows.blocks.factors = all;
    if (!all) {
        return OUT_OF_MEMORY(error);
    }
    if (!factors_compute(all,
                         (factoring){job->mapping.cores, false,
                                     job_has(job, DCG_TOLERATES_ROUGH_FACTORS), watch, context})) {
        atomic_fetch_or(&assembly->supervision.halt, HALT_INTERRUPTED);
        atomic_store(&assembly->supervision.overdue, true);
        return true;
    }
    for (int local = 0; local < subdomain->locals; local++) {
        const factor *own = factors_at(all, local);
        if (own->status == FACTOR_TOO_LARGE) {
            return FAIL_AS(error, DCG_NO_RESOURCES,
                           "the factors of a block of %d rows are too large for the memory; "
                           "use more blocks",
                           blocks_size(&job->blocks, subdomain->agent[local]));
        }
        if (own->status == FACTOR_SINGULAR && !job_has(job, DCG_TOLERATES_ROUGH_FACTORS)) {
            incident_merge(assembly->faults, &(incident){subdomain->agent[local], IN_SET_UP,
                                                         "has a singular diagonal block"});
            atomic_store(&assembly->supervision.overdue, true);
        }
    }
    return true;
}
