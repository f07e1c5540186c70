/* A result's "seconds", which change with every repeat. */
#include "base/clock.h"
#include "base/sort.h"
#include "run/result.h"

/* Beside a shorter solve, starting and ending its threads would be most of what is seen. */
static const int64_t SHORTEST_SOLVE_NS = 1000000;

/* Ten steps of the idle time, so that its rounding is at most a tenth. */
static const int64_t ENOUGH_TO_JUDGE_NS = 100000000;

static const char DISTURBED[] =
    "other work took over a fifth of the workers' CPUs; the counts stand, but times are longer. "
    "Time it again on an idle machine";

/* Workers may sleep, so the time that they did not use is another's only if it was not idle. That
 * includes what a hypervisor took. */
void timings_add(struct timings *all, const struct outcome *solved) {
    all->wall[all->count] = seconds_from_ns(solved->ns);
    all->cpu[all->count++] = seconds_from_ns(solved->usage.cpu_ns);
    const int64_t capacity = solved->usage.watched_cpus * solved->ns;
    if (capacity == 0 || solved->ns < SHORTEST_SOLVE_NS) {
        return;
    }
    all->pending.solves++;
    all->pending.ns += solved->ns;
    all->pending.capacity_ns += capacity;
    all->pending.others_ns += capacity - solved->usage.cpu_ns - solved->usage.idle_ns;
    if (all->pending.ns >= ENOUGH_TO_JUDGE_NS) {
        const bool disturbed = 5 * all->pending.others_ns > all->pending.capacity_ns;
        all->judged += all->pending.solves;
        all->disturbed += disturbed ? all->pending.solves : 0;
        memset(&all->pending, 0, sizeof all->pending);
    }
}

static json_t *describe_seconds(const dcg_run *run) {
    const struct timings *all = &run->timings;
    double *sorted = NEW(double, all->count);
    if (!sorted) {
        return NULL;
    }
    const size_t bytes = (size_t)all->count * sizeof *sorted;
    const double cpu = median_of(memcpy(sorted, all->cpu, bytes), all->count);
    const double median = median_of(memcpy(sorted, all->wall, bytes), all->count);
    json_t *seconds = json_pack(
        "{sf sf sf so sf so}", "median", median, "min", sorted[0], "max", sorted[all->count - 1],
        "samples", json_from_reals(all->wall, all->count), "cpu", cpu, "disturbed",
        all->judged ? json_boolean(timings_are_disturbed(all)) : json_null());
    free(sorted);
    const struct instruments *on = &run->job.instruments;
    if (!run->is_timed_apart && (on->profile || on->traced)) {
        json_put(&seconds, "instrumented", json_true());
    }
    return seconds;
}

void put_seconds(json_t **json, const dcg_run *run) {
    json_t *warnings = json_object_get(*json, "warnings");
    if (json_is_true(json_object_get(json_object_get(*json, "seconds"), "disturbed"))) {
        json_array_remove(warnings, json_array_size(warnings) - 1);
    }
    const bool whole = !timings_are_disturbed(&run->timings) ||
                       json_array_append_new(warnings, json_string(DISTURBED)) == 0;
    json_put(json, "seconds", whole ? describe_seconds(run) : NULL);
}
