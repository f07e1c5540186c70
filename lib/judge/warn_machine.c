/* What the machine did to a run's times. None of it says anything of the answer. */
#include "engine/launcher.h"
#include "engine/ranks.h"
#include "judge/judge.h"

#include <inttypes.h>

static void warn_of_too_few_cpus(const struct mapping *mapping, notes *warnings) {
    const int workers = mapping->cores;
    const cpu_budget cpus = cpus_per_rank(mapping->ranks);
    const char *each = mapping->ranks > 1 ? " for each rank" : "";
    if (workers > cpus.allowed) {
        const bool bound = launcher_read().rank >= 0 && workers <= cpus.present;
        notes_add(warnings,
                  "workers outnumber CPUs, %d to %.3g%s; the counts stand, but times are longer. "
                  "%s%s",
                  workers, cpus.allowed, each,
                  cpus.allowed < 1 ? "Start fewer ranks" : "Lower --workers",
                  bound ? ", or give mpirun --bind-to none" : "");
    } else if (workers > cpus.quota) {
        notes_add(warnings,
                  "workers exceed the CPU quota, %d to %.3g%s; the counts stand, but times are "
                  "longer. Raise the quota (cpu.max, docker --cpus)%s",
                  workers, cpus.quota, each, cpus.quota < 1 ? "" : ", or lower --workers");
    }
}

void warn_of_machine(const dcg_run *run, notes *warnings) {
    if (run->job.mapping.ranks > 1 && ranks_info().main_thread_only) {
        notes_add(warnings, "MPI does not provide MPI_THREAD_SERIALIZED, so the workers' calls to "
                            "it may fail. Use an MPI that is built with threads; a program that "
                            "starts MPI itself must ask MPI_Init_thread for that level");
    }
    warn_of_too_few_cpus(&run->job.mapping, warnings);
    if (run->outcome.usage.unpinned && !job_has(&run->job, DCG_INTERPRETED)) {
        notes_add(warnings,
                  "%" PRId64 " of %" PRId64
                  " threads could not be pinned; the counts stand, but times may vary more",
                  run->outcome.usage.unpinned, run->outcome.usage.threads);
    }
}
