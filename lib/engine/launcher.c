#include "engine/launcher.h"

#include "base/memory.h"
#include "base/number.h"

#include <limits.h>
#include <stdlib.h>

/* Open MPI; MPICH, its relatives and srun --mpi=pmi2; any other srun. An mpirun may itself have
 * been started by srun, so the first that is set counts. */
static const struct {
    const char *rank, *size;
} VARIABLES[] = {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                 {"PMI_RANK", "PMI_SIZE"},
                 {"PMIX_RANK", "SLURM_STEP_NUM_TASKS"}};

static int read_count(const char *variable, int otherwise) {
    const char *text = getenv(variable);
    int64_t value = 0;
    return text && parse_integer(text, &value) && value >= 0 && value <= INT_MAX ? (int)value
                                                                                 : otherwise;
}

launch launcher_read(void) {
    for (int k = 0; k < COUNT_OF(VARIABLES); k++) {
        const launch found = {read_count(VARIABLES[k].rank, -1), read_count(VARIABLES[k].size, 0),
                              VARIABLES[k].rank, VARIABLES[k].size};
        if (found.rank >= 0 || found.size > 0) {
            return found;
        }
    }
    return (launch){.rank = -1};
}
