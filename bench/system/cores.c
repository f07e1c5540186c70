#include "system/cores.h"

#include "system/memory.h"

#include <dcg/run.h>

#include <math.h>
#include <sched.h>

enum { MOST_CPUS = 8192 };

/* The library lists one CPU of each core before any core's second. */
json_t *cores_allowed(void) {
    AUTO_FREE char *text = must_have(dcg_machine_json());
    json_auto_t *machine = json_loads(text, 0, NULL);
    json_t *cpus = json_incref(json_object_get(machine, "allowed_cpus"));
    const json_t *quota = json_object_get(machine, "cpu_quota");
    const double cores = fmin(json_number_value(json_object_get(machine, "cores")),
                              quota ? fmax(1, json_number_value(quota)) : (double)INFINITY);
    while (cores > 0 && (double)json_array_size(cpus) > cores) {
        json_array_remove(cpus, json_array_size(cpus) - 1);
    }
    return cpus;
}

void cores_keep(const json_t *cpus, size_t first, size_t end) {
    cpu_set_t kept[MOST_CPUS / CPU_SETSIZE] = {0};
    for (size_t k = first; k < end; k++) {
        CPU_SET_S((size_t)json_integer_value(json_array_get(cpus, k)), sizeof kept, kept);
    }
    sched_setaffinity(0, sizeof kept, kept);
}
