/* The machine and the build, so that a published time can be put in its place. */
#include "engine/placement.h"
#include "engine/ranks.h"
#include "problem/json.h"

#include <dcg/run.h>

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
