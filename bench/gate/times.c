#include "gate/times.h"

#include "analysis/statistics.h"
#include "gate/causes.h"
#include "results/file.h"
#include "results/options.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>
#include <string.h>

/* The chance that the true ratio lies beyond one end of its interval. */
static const double TAIL = 0.005;

/* With five, that chance is 1 in 32. */
enum { FEWEST_SAMPLES = 5 };

/* One preemption outweighs a run that is shorter than this. */
static const double SHORTEST_SECONDS = 1e-3;

/* How many ratios the interval leaves out at each end. Each ratio is below the true median with a
 * chance of a half, so that is a quantile of the binomial distribution. */
static size_t left_out(size_t pairs) {
    double log_chance = -(double)pairs * log(2);
    double tail = exp(log_chance);
    for (size_t k = 0;; k++) {
        log_chance += log((double)(pairs - k) / (double)(k + 1));
        tail += exp(log_chance);
        if (tail > TAIL) {
            return k;
        }
    }
}

static double median_of(const json_t *seconds) {
    AUTO_FREE double *values = NEW(double, json_array_size(seconds));
    for (size_t k = 0; k < json_array_size(seconds); k++) {
        values[k] = nth_number(seconds, k);
    }
    return statistics_of(values, json_array_size(seconds)).median;
}

time_change time_of_pairs(const json_t *old, const json_t *now, double limit) {
    time_change found = time_unsure("");
    AUTO_FREE double *ratios = NEW(double, json_array_size(now));
    for (size_t k = 0; k < json_array_size(now); k++) {
        ratios[k] = nth_number(now, k) / nth_number(old, k);
    }
    found.pairs = sort_numbers(ratios, json_array_size(now));
    found.ratio = statistics_of(ratios, found.pairs).median;
    found.old_seconds = median_of(old);
    found.new_seconds = median_of(now);
    if (found.pairs >= FEWEST_SAMPLES) {
        found.low = ratios[left_out(found.pairs)];
        found.high = ratios[found.pairs - 1 - left_out(found.pairs)];
    }
    found.verdict = found.low > limit        ? TIME_SLOWER
                    : found.high < 1 / limit ? TIME_FASTER
                    : found.high <= limit    ? TIME_SAME
                                             : TIME_UNSURE;
    return found;
}

time_change time_unsure(const char *why) {
    time_change found = {TIME_UNSURE, NAN, NAN, NAN, .old_seconds = NAN, .new_seconds = NAN};
    snprintf(found.why, sizeof found.why, "%s", why);
    return found;
}

/* A run has its own machine if that is not its file's. */
static const json_t *holder_of_machine(const json_t *file, const json_t *run) {
    return json_object_get(run, "machine") ? run : file;
}

static const char *other_machine(const json_t *old, const json_t *now) {
    const json_t *a = json_object_get(old, "machine");
    const json_t *b = json_object_get(now, "machine");
    return results_same_machine(old, now)
               ? NULL
               : arena_text(
                     "the times are from another machine: it was %s with %zu CPUs, and is now %s "
                     "with %zu; use --against, which times both sides here",
                     text_at(a, "cpu"), json_array_size(json_object_get(a, "allowed_cpus")),
                     text_at(b, "cpu"), json_array_size(json_object_get(b, "allowed_cpus")));
}

static const char *other_engine(const json_t *old, const json_t *now) {
    static const char *const counts[] = {"ranks", "workers"};
    if (!text_is(now, "engine", text_at(old, "engine"))) {
        return arena_text("the engine was %s and is now %s; time both with one --engine",
                          text_at(old, "engine"), text_at(now, "engine"));
    }
    /* --jobs divides the cores, and is then the cause to name. */
    const bool is_shared = record_time_is(old, "shared") || record_time_is(now, "shared");
    for (size_t k = 0; k < COUNT_OF(counts) && !is_shared; k++) {
        const double was = number_at(old, counts[k]);
        const double is = number_at(now, counts[k]);
        if (islessgreater(was, is)) {
            return arena_text(
                "the number of %s was %g and is now %g; time both with the same number", counts[k],
                was, is);
        }
    }
    static const char *const choices[][2] = {{"barrier", "barrier"}, {"place", "placement"}};
    for (size_t k = 0; k < COUNT_OF(choices); k++) {
        const char *was = value_or_default(old, option_named(choices[k][0]));
        const char *is = value_or_default(now, option_named(choices[k][0]));
        if (strcmp(was, is) != 0) {
            return arena_text("the %s was %s and is now %s; time both with one --%s", choices[k][1],
                              was, is, choices[k][0]);
        }
    }
    return NULL;
}

/* Why two times from like runs may still not be judged, or NULL. */
static const char *spoilt_time(const json_t *old, const json_t *now) {
    static const char *const marks[][2] = {
        {"shared", "make it without --jobs"},
        {"disturbed", "make it on an idle machine, or use --against"}};
    for (size_t k = 0; k < COUNT_OF(marks); k++) {
        if (record_time_is(old, marks[k][0]) || record_time_is(now, marks[k][0])) {
            return arena_text("the %stime is %s; %s",
                              record_time_is(old, marks[k][0]) ? "baseline's " : "", marks[k][0],
                              marks[k][1]);
        }
    }
    const double least = fmin(record_seconds(old), record_seconds(now));
    const double most = fmax(record_seconds(old), record_seconds(now));
    return least < SHORTEST_SECONDS && most < 10 * SHORTEST_SECONDS
               ? "the run is too short to time; use a larger problem, or --against"
               : NULL;
}

/* Samples from different days have no natural partners, so any pairing is as good as another. */
time_change time_as_stored(const json_t *old_file, const json_t *old, const json_t *new_file,
                           const json_t *now, double limit) {
    time_change found = time_of_pairs(record_samples(old), record_samples(now), limit);
    ARENA_SCOPE(judging);
    const char *why =
        other_machine(holder_of_machine(old_file, old), holder_of_machine(new_file, now));
    why = why ? why : other_engine(old, now);
    if (!why && found.pairs < FEWEST_SAMPLES) {
        why = arena_text("both runs need --repeat %d or more", FEWEST_SAMPLES);
    }
    found.is_unfit = why != NULL;
    why = why ? why : spoilt_time(old, now);
    if (why || found.verdict == TIME_UNSURE) {
        found.verdict = TIME_UNSURE;
        snprintf(found.why, sizeof found.why, "%s",
                 why ? why
                     : "the times vary too much; raise --repeat on both sides, or use --against");
    }
    return found;
}

const char *const time_verdict_names[] = {"", "same", "faster", "slower", "unsure"};

const char *time_ratio_text(const time_change *change) {
    if (isnan(change->low)) {
        return isnan(change->ratio) ? "" : arena_text("%.2f", change->ratio);
    }
    return arena_text("%.2f (%.2f to %.2f)", change->ratio, change->low, change->high);
}
