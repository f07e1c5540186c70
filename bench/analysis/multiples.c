#include "analysis/multiples.h"

#include "analysis/groups.h"
#include "analysis/statistics.h"
#include "results/record.h"

#include <math.h>
#include <string.h>

enum { FEWEST_PROBLEMS = 3 };

const char *const multiple_measures[MULTIPLE_MEASURES] = {"iterations", "rounds", "bytes"};

/* The value of one rank is exact only if no lower bound at or below it could pass it. */
static bool any_bound(const estimate *sorted, int count) {
    bool any = false;
    for (int k = 0; k < count; k++) {
        any |= sorted[k].at_least;
    }
    return any;
}

static spread spread_of(estimate *ratios, int count) {
    qsort(ratios, (size_t)count, sizeof *ratios, compare_numbers);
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

static const char *family_of(const json_t *runs) {
    return text_at(json_array_get(runs, 0), "family");
}

static estimate ratio_of(const json_t *run, const json_t *base, const char *measure) {
    if (!record_converged(base)) {
        return (estimate){-INFINITY, false};
    }
    if (!record_converged(run) && !record_is_lower_bound(run)) {
        return (estimate){INFINITY, false};
    }
    return (estimate){number_at(run, measure) / fmax(1, number_at(base, measure)),
                      !record_converged(run)};
}

/* `bases` has the reference's run on each problem, by case. */
static multiple measure_multiple(const json_t *runs, const json_t *bases) {
    const size_t room = json_array_size(runs);
    estimate *ratios = ARENA_NEW(estimate, MULTIPLE_MEASURES * room);
    multiple found = {.variant = family_of(runs)};
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        const json_t *base = json_object_get(bases, text_at(run, "case"));
        if (!base || !(record_converged(base) || record_converged(run)) ||
            number_at(base, "bytes") == 0) {
            continue;
        }
        for (size_t m = 0; m < MULTIPLE_MEASURES; m++) {
            ratios[m * room + (size_t)found.problems] = ratio_of(run, base, multiple_measures[m]);
        }
        found.failed += !record_converged(run) || !record_converged(base);
        found.with_ratio += isfinite(ratios[found.problems].value) != 0;
        found.problems++;
    }
    for (size_t m = 0; found.problems > 0 && m < MULTIPLE_MEASURES; m++) {
        found.ratio[m] = spread_of(&ratios[m * room], found.problems);
    }
    return found;
}

typedef struct {
    const json_t *runs;
    double place; /* its mean place among the solvers of a problem, as the suite lists them */
} contender;

static int compare_contenders(const void *left, const void *right) {
    const contender *a = left;
    const contender *b = right;
    return a->place != b->place ? compare_numbers(&a->place, &b->place)
                                : strcmp(family_of(a->runs), family_of(b->runs));
}

/* In an order that does not depend on that of the problems. */
static contender *line_up(const json_t *variants, const json_t *problems) {
    json_t *places = arena_json(json_object());
    for (size_t p = 0; p < json_array_size(problems); p++) {
        size_t k = 0;
        const json_t *run = NULL;
        json_array_foreach(json_array_get(problems, p), k, run) {
            const json_int_t sum =
                json_integer_value(json_object_get(places, text_at(run, "family")));
            json_object_set_new(places, text_at(run, "family"), json_integer(sum + (json_int_t)k));
        }
    }
    contender *all = ARENA_NEW(contender, json_array_size(variants));
    size_t k = 0;
    const json_t *runs = NULL;
    json_array_foreach(variants, k, runs) {
        all[k] =
            (contender){runs, number_at(places, family_of(runs)) / (double)json_array_size(runs)};
    }
    qsort(all, json_array_size(variants), sizeof *all, compare_contenders);
    return all;
}

multiple *multiples_in_section(const json_t *runs, size_t *count) {
    const json_t *problems = rows_by(runs, "case");
    const json_t *variants = rows_by(runs, "family");
    const contender *all = line_up(variants, problems);
    const json_t *reference = all[0].runs;
    for (size_t k = 1; k < json_array_size(variants); k++) {
        reference =
            records_converged(all[k].runs) > records_converged(reference) ? all[k].runs : reference;
    }
    const json_t *bases = arena_json(records_by(reference, "case"));
    multiple *multiples = ARENA_NEW(multiple, json_array_size(variants));
    *count = 0;
    for (size_t k = 0; k < json_array_size(variants); k++) {
        if (all[k].runs != reference && json_array_size(all[k].runs) >= FEWEST_PROBLEMS) {
            multiple *found = &multiples[*count];
            *found = measure_multiple(all[k].runs, bases);
            found->reference = family_of(reference);
            found->left_out = (int)json_array_size(problems) - found->problems;
            *count += found->with_ratio > 0;
        }
    }
    return multiples;
}
