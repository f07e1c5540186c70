#include "solve/memory.h"
#include "support/expect.h"
#include "support/solve.h"

#include <criterion/criterion.h>

/* On a complete graph each of 4 ranks has the other 150 agents for ghosts. A ghost has a vector in
 * each of the flood's two mailboxes, and in the halo's buffer at either end. */
Test(memory, the_estimate_counts_ghosts_and_the_halo) {
    struct job job = solve("graph=complete:200 engine=pool workers=4 max-iterations=0")->job;
    memory_estimate alone;
    memory_estimate shared;
    cr_assert(job_estimate_memory(&job, &alone));
    job.mapping.ranks = 4;
    job.mapping.cores = 1;
    cr_assert(job_estimate_memory(&job, &shared));
    EXPECT_SAME(shared.vectors - alone.vectors, 4 * 150 * 4 * 200 * 8);
    cr_assert(shared.total - alone.total > shared.vectors - alone.vectors);
}
