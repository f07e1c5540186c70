#include "results/gain.h"

#include "results/record.h"
#include "system/memory.h"

#include <math.h>

enum { FEWEST_PROBLEMS = 3 };

const char *const gain_measures[GAIN_MEASURES] = {"iterations", "rounds", "bytes"};

static int compare_estimates(const void *left, const void *right) {
    const estimate *a = left;
    const estimate *b = right;
    return (a->value > b->value) - (a->value < b->value);
}

/* The value of one rank is exact only if no lower bound at or below it could pass it. */
static bool any_bound(const estimate *sorted, int count) {
    bool any = false;
    for (int k = 0; k < count; k++) {
        any |= sorted[k].at_least;
    }
    return any;
}

static spread spread_of(estimate *ratios, int count) {
    qsort(ratios, (size_t)count, sizeof *ratios, compare_estimates);
    double logarithms = 0;
    for (int k = 0; k < count; k++) {
        logarithms += log(ratios[k].value);
    }
    const double median = (ratios[(count - 1) / 2].value + ratios[count / 2].value) / 2;
    return (spread){.median = {median, any_bound(ratios, count / 2 + 1)},
                    .least = ratios[0],
                    .most = {ratios[count - 1].value, any_bound(ratios, count)},
                    .geometric_mean = {exp(logarithms / count), any_bound(ratios, count)}};
}

static gain measure_gain(const json_t *problems, const char *variant, const char *reference) {
    const size_t room = json_array_size(problems);
    estimate *ratios = NEW(estimate, GAIN_MEASURES * room);
    gain found = {.variant = variant, .reference = reference};
    size_t k = 0;
    const json_t *runs = NULL;
    json_array_foreach(problems, k, runs) {
        const json_t *run = records_find_variant(runs, variant);
        const json_t *base = records_find_variant(runs, reference);
        const bool bounded = record_is_lower_bound(run);
        if (!record_converged(base) || !(record_converged(run) || bounded) ||
            number_at(base, "bytes") == 0) {
            found.left_out++;
            continue;
        }
        for (size_t m = 0; m < GAIN_MEASURES; m++) {
            const double ratio =
                number_at(run, gain_measures[m]) / fmax(1, number_at(base, gain_measures[m]));
            ratios[m * room + (size_t)found.problems] = (estimate){ratio, bounded};
        }
        found.problems++;
        found.bounded += bounded;
    }
    for (size_t m = 0; found.problems > 0 && m < GAIN_MEASURES; m++) {
        found.ratio[m] = spread_of(&ratios[m * room], found.problems);
    }
    free(ratios);
    return found;
}

gain *gains_in_section(const json_t *runs, size_t *count) {
    json_t *problems = records_by_problem(runs);
    gain *gains = NEW(gain, json_array_size(runs));
    size_t k = 0;
    const json_t *run = NULL;
    *count = 0;
    json_array_foreach(runs, k, run) {
        if (k > 0 && records_find_variant(runs, record_variant(run)) == run) {
            gains[*count] = measure_gain(problems, record_variant(run),
                                         record_variant(json_array_get(runs, 0)));
            *count += gains[*count].problems >= FEWEST_PROBLEMS;
        }
    }
    json_decref(problems);
    return gains;
}
