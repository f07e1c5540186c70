#include "analysis/statistics.h"

#include "analysis/dataset.h"
#include "results/fields.h"
#include "results/record.h"

#include <math.h>

int compare_numbers(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return isnan(a) || isnan(b) ? !isnan(b) - !isnan(a) : (a > b) - (a < b);
}

size_t sort_numbers(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_numbers);
    while (count > 0 && isnan(values[count - 1])) {
        count--;
    }
    return count;
}

size_t sort_distinct(double *values, size_t count) {
    count = sort_numbers(values, count);
    size_t distinct = 0;
    for (size_t k = 0; k < count; k++) {
        if (distinct == 0 || values[k] != values[distinct - 1]) {
            values[distinct++] = values[k];
        }
    }
    return distinct;
}

static double quantile(const double *sorted, size_t count, double share) {
    const double rank = share * (double)(count - 1);
    const size_t below = (size_t)rank;
    const double beyond = rank - (double)below;
    if (beyond == 0 || isinf(sorted[below])) {
        return sorted[below];
    }
    return sorted[below] + beyond * (sorted[below + 1] - sorted[below]);
}

statistics statistics_of(double *values, size_t count) {
    count = sort_numbers(values, count);
    if (count == 0) {
        return (statistics){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    }
    /* Welford's recurrence: equal values have a spread of exactly 0. */
    double mean = 0;
    double squares = 0;
    for (size_t k = 0; k < count; k++) {
        const double step = values[k] - mean;
        mean += step / (double)(k + 1);
        squares += step * (values[k] - mean);
    }
    return (statistics){.mean = mean,
                        .sd = count > 1 ? sqrt(squares / (double)(count - 1)) : (double)NAN,
                        .min = values[0],
                        .max = values[count - 1],
                        .lower_quartile = quantile(values, count, 0.25),
                        .median = quantile(values, count, 0.5),
                        .upper_quartile = quantile(values, count, 0.75)};
}

statistics statistics_over(const json_t *rows, const char *column, failure_rule rule) {
    AUTO_FREE double *values = NEW(double, json_array_size(rows));
    const bool cost =
        !row_asked(json_array_get(rows, 0), column) && field_named(column).role == FIELD_COST;
    bool measured = false;
    size_t k = 0;
    const json_t *row = NULL;
    json_array_foreach(rows, k, row) {
        values[k] = row_number(row, column);
        measured |= !isnan(values[k]);
        if (!record_converged(row) && rule == FAILED_DROP) {
            values[k] = NAN;
        } else if (!record_converged(row) && (cost || isnan(values[k]))) {
            values[k] = INFINITY; /* a results file has null for an accuracy that overflowed */
        }
    }
    return statistics_of(values, measured ? json_array_size(rows) : 0);
}
