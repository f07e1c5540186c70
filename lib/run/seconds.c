/* A result's "seconds", which change with every repeat. */
#include "base/sort.h"
#include "problem/json.h"
#include "run/result.h"

#include <stdlib.h>
#include <string.h>

static const char DISTURBED[] =
    "other work took over a fifth of the workers' CPUs; the counts stand, but times are longer. "
    "Time it again on an idle machine";

/* Leaves the values in `sorted`. */
static double median_of(const double *values, int count, double *sorted) {
    memcpy(sorted, values, (size_t)count * sizeof *sorted);
    sort_reals(sorted, count);
    return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
}

static json_t *describe_seconds(const dcg_run *run) {
    const struct timings *all = &run->timings;
    double *sorted = NEW(double, all->count);
    if (!sorted) {
        return NULL;
    }
    const double cpu = median_of(all->cpu, all->count, sorted);
    const double median = median_of(all->wall, all->count, sorted);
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
