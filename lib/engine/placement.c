#include "engine/placement.h"

#include <hwloc.h>
#include <sched.h>

/* Loaded once and kept, since loading takes longer than many a run. */
static struct {
    hwloc_topology_t topology;
    bool loaded;
    int count;
    hwloc_obj_t cpus[MAX_CPUS];
} machine;

static void load_machine(void) {
    /* Without both flags hwloc ignores taskset. */
    const unsigned long flags =
        HWLOC_TOPOLOGY_FLAG_RESTRICT_TO_CPUBINDING | HWLOC_TOPOLOGY_FLAG_IS_THISSYSTEM;
    machine.loaded = hwloc_topology_init(&machine.topology) == 0 &&
                     hwloc_topology_set_flags(machine.topology, flags) == 0 &&
                     hwloc_topology_load(machine.topology) == 0;
    for (unsigned sibling = 0, found = machine.loaded; found; sibling++) {
        found = 0;
        hwloc_obj_t cpu = NULL;
        while ((cpu = hwloc_get_next_obj_by_type(machine.topology, HWLOC_OBJ_PU, cpu))) {
            const unsigned rank = cpu->parent->type == HWLOC_OBJ_CORE ? cpu->sibling_rank : 0;
            if (rank == sibling && machine.count < MAX_CPUS) {
                machine.cpus[machine.count++] = cpu;
                found++;
            }
        }
    }
}

static bool have_machine(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_machine);
    return machine.count > 0;
}

int placement_count(void) {
    return have_machine() ? machine.count : 1;
}

int placement_cpu(int index) {
    return have_machine() ? (int)machine.cpus[index % machine.count]->os_index : 0;
}

bool placement_pin(pthread_t thread, int index) {
    /* On a topology that is not this system's, binding reports success and does nothing. */
    if (!have_machine() || !hwloc_topology_is_thissystem(machine.topology)) {
        return false;
    }
    hwloc_const_cpuset_t wanted = machine.cpus[index % machine.count]->cpuset;
    hwloc_cpuset_t bound = hwloc_bitmap_alloc();
    const bool pinned = bound &&
                        hwloc_set_thread_cpubind(machine.topology, thread, wanted, 0) == 0 &&
                        hwloc_get_thread_cpubind(machine.topology, thread, bound, 0) == 0 &&
                        hwloc_bitmap_isequal(bound, wanted);
    hwloc_bitmap_free(bound);
    return pinned;
}

int placement_current(void) {
    return sched_getcpu();
}

hardware placement_hardware(void) {
    hardware found = {0};
    if (!have_machine()) {
        return found;
    }
    for (hwloc_obj_t part = machine.cpus[0]; part; part = part->parent) {
        found.model = found.model ? found.model : hwloc_obj_get_info_by_name(part, "CPUModel");
        if (hwloc_obj_type_is_dcache(part->type)) {
            found.last_cache_bytes = (double)part->attr->cache.size;
        }
    }
    found.packages = hwloc_get_nbobjs_by_type(machine.topology, HWLOC_OBJ_PACKAGE);
    found.cores = hwloc_get_nbobjs_by_type(machine.topology, HWLOC_OBJ_CORE);
    found.memory_bytes = (double)hwloc_get_root_obj(machine.topology)->total_memory;
    return found;
}
