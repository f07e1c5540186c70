/* A result's "profile". */
#include "run/profile.h"

#include "base/clock.h"
#include "base/sort.h"
#include "run/result.h"

static int count_parts(const dcg_run *run) {
    return run->job.mapping.ranks * run->job.mapping.cores;
}

static bool starts_cpu(const dcg_run *run, int part) {
    const core_time *cores = run->outcome.cores;
    return part % run->job.mapping.cores == 0 || cores[part].place.cpu != cores[part - 1].place.cpu;
}

/* On the threads engine, a core with no agent has no thread. */
static bool is_in_use(const dcg_run *run, int part) {
    const struct mapping *mapping = &run->job.mapping;
    return !mapping->thread_per_agent || mapping->part_start[part + 1] > mapping->part_start[part];
}

double phase_seconds(const dcg_run *run, int phase, activity first, activity last) {
    double seconds = 0;
    int cpus = 0;
    for (int part = 0; part < count_parts(run); part++) {
        cpus += starts_cpu(run, part) && is_in_use(run, part);
    }
    for (int timed = 0; timed < PHASE_COUNT; timed++) {
        const bool counts = phase_shown(run, timed) == phase;
        for (int part = 0; counts && part < count_parts(run); part++) {
            for (activity what = first; what <= last; what++) {
                seconds += run->outcome.cores[part].seconds[timed][what];
            }
        }
    }
    return seconds / cpus;
}

static void add_times(double *sum, const double *seconds, int divisor) {
    for (activity what = 0; what < ACTIVITY_COUNT; what++) {
        sum[what] += seconds[what] / divisor;
    }
}

/* Sets each agent's part of the mapping, and its place in `cpus`. */
static void add_up_cpus(const dcg_run *run, profile *times, int *part_of, int *cpu_of) {
    const struct mapping *mapping = &run->job.mapping;
    for (int part = 0; part < count_parts(run); part++) {
        if (!is_in_use(run, part)) {
            continue;
        }
        const core_time *core = &run->outcome.cores[part];
        times->count += starts_cpu(run, part);
        cpu_time *cpu = &times->cpus[times->count - 1];
        cpu->rank = part / mapping->cores;
        cpu->cpu = core->place.cpu;
        cpu->used_seconds += core->used_seconds;
        for (int k = mapping->part_start[part]; k < mapping->part_start[part + 1]; k++) {
            part_of[mapping->order[k]] = part;
            cpu_of[mapping->order[k]] = times->count - 1;
            cpu->agents++;
        }
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            add_times(cpu->seconds, core->seconds[phase], 1);
        }
    }
    for (int k = 0; k < times->count; k++) {
        add_times(times->mean, times->cpus[k].seconds, times->count);
    }
}

static json_t *describe_cpus(const dcg_run *run, const profile *times) {
    json_t *list = json_array();
    for (const cpu_time *cpu = times->cpus; cpu < times->cpus + times->count; cpu++) {
        json_t *item = json_pack("{si si}", "cpu", cpu->cpu, "agents", cpu->agents);
        if (option_is(run->options, OPTION_ENGINE, "mpi")) {
            json_put(&item, "rank", json_integer(cpu->rank));
        }
        for (activity what = 0; what < ACTIVITY_COUNT; what++) {
            json_put(&item, activity_names[what], json_real(cpu->seconds[what]));
        }
        json_push(&list, item);
    }
    return list;
}

/* The part whose seat names the object that two different parts share. */
static int widest_between(const core_time *cores, int one, int other) {
    int widest = max_int(one, other);
    for (int part = min_int(one, other) + 1; part < max_int(one, other); part++) {
        widest = cores[part].place.depth < cores[widest].place.depth ? part : widest;
    }
    return widest;
}

static void add_bytes(json_t **distances, const char *object, int64_t bytes) {
    json_put(distances, object,
             json_integer(json_integer_value(json_object_get(*distances, object)) + bytes));
}

/* From near to far. `bytes` is zeroed, and by part; the first has what stays within a part. */
static json_t *describe_distances(const dcg_run *run, profile *times, const int *part_of,
                                  int64_t *bytes) {
    const network *graph = &run->job.system.graph;
    const core_time *cores = run->outcome.cores;
    int64_t all = 0;
    int deepest = -1;
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const int64_t carried = j > i ? link_traffic(run, i, arc).bytes : 0;
            bytes[part_of[i] == part_of[j] ? 0 : widest_between(cores, part_of[i], part_of[j])] +=
                carried;
            all += carried;
        }
    }
    for (int part = 0; part < count_parts(run); part++) {
        deepest = max_int(deepest, cores[part].place.depth);
    }
    json_t *distances = json_pack("{sI}", "PU", (json_int_t)bytes[0]);
    for (int depth = deepest; depth >= -1; depth--) {
        for (int part = 1; part < count_parts(run); part++) {
            if (cores[part].place.depth == depth) {
                add_bytes(&distances, depth < 0 ? "MPI" : cores[part].place.object, bytes[part]);
            }
        }
    }
    times->crossing =
        all ? 1 - json_number_value(json_object_get(distances, "PU")) / (double)all : 0;
    return distances;
}

static json_t *describe_mean_core(const double *mean) {
    return json_pack("{sf sf sf sf sf}", "computing", mean[IN_STEPS] + mean[IN_PRODUCTS], "moving",
                     mean[IN_MESSAGES], "waiting", mean[IDLE], "observer", mean[IN_OBSERVER],
                     "switching", mean[SWITCHING]);
}

json_t *describe_profile(const dcg_run *run) {
    const network *graph = &run->job.system.graph;
    profile times = {.total = seconds_from_ns(run->outcome.ns),
                     .cpus = SCRATCH(cpu_time, count_parts(run))};
    int *part_of = SCRATCH(int, graph->agents);
    int *cpu_of = SCRATCH(int, graph->agents);
    int64_t *bytes = SCRATCH(int64_t, count_parts(run));
    add_up_cpus(run, &times, part_of, cpu_of);
    json_t *json = json_pack("{sf so so so}", "total", times.total, "seconds",
                             describe_mean_core(times.mean), "cores", describe_cpus(run, &times),
                             "distances", describe_distances(run, &times, part_of, bytes));
    put_limit(&json, run, &times);
    put_rankings(&json, run);
    if (is_drawable(graph)) {
        json_t *placement = json_array();
        for (int i = 0; i < graph->agents; i++) {
            json_push(&placement, json_integer(cpu_of[i]));
        }
        json_put(&json, "placement", placement);
    }
    return json;
}
