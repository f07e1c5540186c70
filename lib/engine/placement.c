#include "engine/placement.h"

#include "base/cgroup.h"

#include <hwloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The whole machine, or NULL. Loaded once and kept, since loading takes longer than many a run. */
static hwloc_topology_t machine;

static void load_machine(void) {
    hwloc_topology_t topology = NULL;
    if (hwloc_topology_init(&topology) != 0) {
        return;
    }
    /* This component would move the calling thread to every CPU in turn, allowed or not. */
    hwloc_topology_set_components(topology, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST, "x86");
    if (hwloc_topology_load(topology) == 0) {
        machine = topology;
    } else {
        hwloc_topology_destroy(topology);
    }
}

/* For hwloc_bitmap_free. NULL if the machine is not known. */
static hwloc_cpuset_t allowed_cpus(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_machine);
    hwloc_cpuset_t allowed = machine ? hwloc_bitmap_alloc() : NULL;
    if (!allowed) {
        return NULL;
    }
    if (hwloc_get_proc_cpubind(machine, getpid(), allowed, HWLOC_CPUBIND_THREAD) != 0) {
        hwloc_bitmap_fill(allowed);
    }
    if (hwloc_bitmap_and(allowed, allowed, hwloc_topology_get_topology_cpuset(machine)) != 0 ||
        hwloc_bitmap_iszero(allowed)) {
        hwloc_bitmap_free(allowed);
        return NULL;
    }
    return allowed;
}

/* Takes one CPU from each core in turn, pass after pass, until `index` have gone before. */
static hwloc_obj_t take_cpu(hwloc_cpuset_t left, int index) {
    for (;;) {
        hwloc_obj_t last_core = NULL;
        hwloc_obj_t cpu = NULL;
        while ((cpu = hwloc_get_next_obj_by_type(machine, HWLOC_OBJ_PU, cpu))) {
            hwloc_obj_t core = hwloc_get_ancestor_obj_by_type(machine, HWLOC_OBJ_CORE, cpu);
            if (!hwloc_bitmap_isset(left, cpu->os_index) || (core && core == last_core)) {
                continue;
            }
            if (index-- == 0) {
                return cpu;
            }
            hwloc_bitmap_clr(left, cpu->os_index);
            last_core = core;
        }
    }
}

/* NULL if the machine is not known. */
static hwloc_obj_t cpu_at(int index) {
    hwloc_cpuset_t allowed = allowed_cpus();
    hwloc_obj_t cpu = allowed ? take_cpu(allowed, index % hwloc_bitmap_weight(allowed)) : NULL;
    hwloc_bitmap_free(allowed);
    return cpu;
}

int placement_count(void) {
    hwloc_cpuset_t allowed = allowed_cpus();
    const int count = allowed ? hwloc_bitmap_weight(allowed) : 1;
    hwloc_bitmap_free(allowed);
    return count < MAX_CPUS ? count : MAX_CPUS;
}

int placement_cpu(int index) {
    hwloc_obj_t cpu = cpu_at(index);
    return cpu ? (int)cpu->os_index : 0;
}

static hwloc_obj_t cpu_of(const seat *place) {
    return hwloc_get_pu_obj_by_os_index(machine, (unsigned)place->cpu);
}

static int compare_depths(const void *one, const void *other) {
    return ((const seat *)one)->depth - ((const seat *)other)->depth;
}

void placement_seats(int first, int count, seat *seats) {
    bool known = true;
    for (int k = 0; k < count; k++) {
        hwloc_obj_t cpu = cpu_at(first + k);
        known &= cpu != NULL;
        /* Until they are sorted, `depth` holds the logical index. */
        seats[k] = (seat){first + k, cpu ? (int)cpu->os_index : 0,
                          cpu ? (int)cpu->logical_index : 0, "PU"};
    }
    qsort(seats, (size_t)count, sizeof *seats, compare_depths);
    seats[0].depth = -1;
    for (int k = 1; known && k < count; k++) {
        hwloc_obj_t shared =
            hwloc_get_common_ancestor_obj(machine, cpu_of(&seats[k - 1]), cpu_of(&seats[k]));
        seats[k].depth = shared->depth;
        hwloc_obj_type_snprintf(seats[k].object, sizeof seats[k].object, shared, 0);
    }
}

bool placement_pin(pthread_t thread, int index) {
    hwloc_obj_t cpu = cpu_at(index);
    /* On a topology that is not this system's, binding reports success and does nothing. */
    if (!cpu || !hwloc_topology_is_thissystem(machine)) {
        return false;
    }
    hwloc_cpuset_t bound = hwloc_bitmap_alloc();
    const bool pinned = bound && hwloc_set_thread_cpubind(machine, thread, cpu->cpuset, 0) == 0 &&
                        hwloc_get_thread_cpubind(machine, thread, bound, 0) == 0 &&
                        hwloc_bitmap_isequal(bound, cpu->cpuset);
    hwloc_bitmap_free(bound);
    return pinned;
}

cpu_budget placement_budget(void) {
    const int allowed = placement_count();
    return (cpu_budget){.present =
                            machine ? hwloc_get_nbobjs_by_type(machine, HWLOC_OBJ_PU) : allowed,
                        .allowed = allowed,
                        .quota = cgroup_own_limits().cpus};
}

static int count_covering(hwloc_const_cpuset_t cpus, hwloc_obj_type_t type) {
    int count = 0;
    hwloc_obj_t part = NULL;
    while ((part = hwloc_get_next_obj_covering_cpuset_by_type(machine, cpus, type, part))) {
        count++;
    }
    return count;
}

hardware placement_hardware(void) {
    hardware found = {0};
    hwloc_cpuset_t allowed = allowed_cpus();
    if (!allowed) {
        return found;
    }
    for (hwloc_obj_t part = cpu_at(0); part; part = part->parent) {
        found.model = found.model ? found.model : hwloc_obj_get_info_by_name(part, "CPUModel");
        if (hwloc_obj_type_is_dcache(part->type)) {
            found.last_cache_bytes = (double)part->attr->cache.size;
        }
    }
    found.packages = count_covering(allowed, HWLOC_OBJ_PACKAGE);
    found.cores = count_covering(allowed, HWLOC_OBJ_CORE);
    found.memory_bytes = (double)hwloc_get_root_obj(machine)->total_memory;
    hwloc_bitmap_free(allowed);
    return found;
}

/* The fields of a line "cpuN ..." in proc_stat(5). */
enum { NUMBER, USER, NICE, SYSTEM, IDLE, IO_WAIT, FIELDS };

void placement_idle_times(int64_t ns[MAX_CPUS]) {
    FILE *file = fopen("/proc/stat", "re");
    if (!file) {
        return;
    }
    const int64_t tick_ns = 1000000000 / sysconf(_SC_CLK_TCK);
    for (char line[256]; fgets(line, sizeof line, file) && strncmp(line, "cpu", 3) == 0;) {
        int64_t field[FIELDS];
        char *rest = line + 3;
        for (int k = 0; k < FIELDS; k++) {
            field[k] = strtoll(rest, &rest, 10);
        }
        const bool is_total = line[3] == ' ';
        if (!is_total && field[NUMBER] < MAX_CPUS) {
            ns[field[NUMBER]] = (field[IDLE] + field[IO_WAIT]) * tick_ns;
        }
    }
    fclose(file);
}
