#include "analysis/history.h"

#include "analysis/statistics.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>
#include <string.h>

enum { MOST_POINTS = 250 };

size_t thinned_length(size_t length) {
    return length < MOST_POINTS ? length : MOST_POINTS;
}

size_t thinned_index(size_t length, size_t k) {
    return length <= MOST_POINTS ? k : k * (length - 1) / (MOST_POINTS - 1);
}

static const json_t *samples_of(const json_t *run, const char *column) {
    return json_object_get(json_object_get(run, "history"),
                           strcmp(column, "iterations") == 0 ? "iteration" : column);
}

history history_of(const json_t *run, const char *x, const char *y) {
    history found = {samples_of(run, x), samples_of(run, y), 0, INFINITY, record_converged(run)};
    found.length = json_array_size(found.xs);
    while (found.length > 0 && isnan(nth_number(found.ys, found.length - 1))) {
        found.length--; /* a run that overflowed ends in nulls */
        found.overflow = nth_number(found.xs, found.length);
    }
    return found;
}

json_t *rows_with_history(const json_t *rows, const char *x, const char *y, bool has) {
    json_t *kept = arena_json(json_array());
    for (size_t k = 0; k < json_array_size(rows); k++) {
        if ((history_of(json_array_get(rows, k), x, y).length > 0) == has) {
            json_array_append(kept, json_array_get(rows, k));
        }
    }
    return kept;
}

const char *history_lack(const json_t *run, const char *x, const char *y) {
    const char *const axes[] = {y, x};
    for (size_t k = 0; k < COUNT_OF(axes); k++) {
        if (field_named(axes[k]).lack && isnan(number_at(run, axes[k])) &&
            !samples_of(run, axes[k])) {
            return field_named(axes[k]).lack;
        }
    }
    return "the file does not record it; run the suite again, with --force or another --out";
}

double history_at(history run, double x) {
    if (x >= run.overflow) {
        return INFINITY;
    }
    size_t before = 0;
    size_t after = run.length;
    while (after - before > 1) {
        const size_t middle = (before + after) / 2;
        *(nth_number(run.xs, middle) <= x ? &before : &after) = middle;
    }
    const double from = nth_number(run.xs, before);
    const double y = nth_number(run.ys, before);
    if (after == run.length || x <= from) {
        return y;
    }
    const double share = (x - from) / (nth_number(run.xs, after) - from);
    const double next = nth_number(run.ys, after);
    return y > 0 && next > 0 ? y * pow(next / y, share) : y;
}

/* With stale values a solver counts its own rounds, which are its iterations. */
double history_at_round(const json_t *run, const char *x, double round) {
    const char *clock = text_is(run, "on_loss", "stale") ? "iterations" : "rounds";
    if (strcmp(x, clock) == 0) {
        return round;
    }
    const history course = history_of(run, clock, x);
    return course.length > 0 ? history_at(course, round) : (double)NAN;
}

/* Where more than half of the runs have ended. A run that failed ends no sooner than any that did
 * not. */
static double common_end(const history *runs, size_t count) {
    double *ends = ARENA_NEW(double, count);
    double last_success = 0;
    for (size_t k = 0; k < count; k++) {
        ends[k] = isfinite(runs[k].overflow) ? runs[k].overflow
                                             : nth_number(runs[k].xs, runs[k].length - 1);
        last_success = runs[k].converged ? fmax(last_success, ends[k]) : last_success;
    }
    for (size_t k = 0; k < count; k++) {
        ends[k] = runs[k].converged ? ends[k] : fmax(last_success, ends[k]);
    }
    sort_numbers(ends, count);
    return ends[count / 2];
}

double *history_places(const history *runs, size_t count, size_t *length) {
    const double end = common_end(runs, count);
    size_t total = 0;
    for (size_t k = 0; k < count; k++) {
        total += json_array_size(runs[k].xs);
    }
    double *places = ARENA_NEW(double, total);
    total = 0;
    for (const history *run = runs; run < runs + count; run++) {
        for (size_t k = 0; k < json_array_size(run->xs); k++) {
            places[total++] = nth_number(run->xs, k);
        }
    }
    size_t distinct = sort_distinct(places, total);
    while (distinct > 0 && !(places[distinct - 1] <= end)) {
        distinct--;
    }
    *length = thinned_length(distinct);
    for (size_t k = 0; k < *length; k++) {
        places[k] = places[thinned_index(distinct, k)];
    }
    return places;
}
