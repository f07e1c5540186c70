/* The machine and the build, so that a published time can be put in its place. */
#include "engine/launcher.h"
#include "engine/ranks.h"
#include "run/result.h"

#include <inttypes.h>
#include <math.h>
#include <sys/utsname.h>

const char *dcg_version(void) {
    return DCG_VERSION_TEXT;
}

char *dcg_machine_json(void) {
    const hardware found = placement_hardware();
    struct utsname os = {0};
    uname(&os);
    json_t *allowed = json_array();
    for (int index = 0; index < placement_count(); index++) {
        json_push(&allowed, json_integer(placement_cpu(index)));
    }
    json_t *machine = json_pack("{ss? si si so sI sI ss++ ss ss ss ss?}", "cpu", found.model,
                                "packages", found.packages, "cores", found.cores, "allowed_cpus",
                                allowed, "last_cache_bytes", (json_int_t)found.last_cache_bytes,
                                "memory_bytes", (json_int_t)found.memory_bytes, "system",
                                os.sysname, " ", os.release, "architecture", os.machine, "compiler",
                                DCG_COMPILER, "flags", DCG_FLAGS, "mpi", ranks_library());
    if (isfinite(placement_budget().quota)) {
        json_put(&machine, "cpu_quota", json_real(placement_budget().quota));
    }
    char *text = json_dumps(machine, JSON_COMPACT);
    json_decref(machine);
    return text;
}

/* ---- What the machine did to a run's times ---- */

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
