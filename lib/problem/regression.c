#include "problem/regression.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS, UNKNOWNS, CONDITION, SCATTER, PARAMETERS };

static const struct {
    const char *name, *rule;
    double least, most;
} parameters[PARAMETERS] = {
    {"rows", "rows must be a whole number, 1 or more", 1, MAX_AGENTS},
    {"unknowns", "unknowns must be a whole number from 1 to 2000, or to 100000 with --answer", 1,
     MAX_VECTOR},
    {"condition", "condition must be a number from 1 to 1e30", 1, 1e30},
    {"scatter", "scatter must be a number from 0 to 1e30", 0, 1e30}};

/* Returns the rule that the spec breaks, or NULL. */
static const char *parse_spec(const char *spec, double *values) {
    char copy[256];
    if (snprintf(copy, sizeof copy, "%s", spec) >= (int)sizeof copy) {
        return "it is too long";
    }
    char *rest = copy;
    for (strsep(&rest, ":"); rest;) {
        char *value = strsep(&rest, ":");
        const char *name = strsep(&value, "=");
        int k = 0;
        while (k < PARAMETERS && strcmp(parameters[k].name, name) != 0) {
            k++;
        }
        if (k == PARAMETERS || !value) {
            return "the generator has no such setting";
        }
        if (!parse_real(value, &values[k]) || values[k] < parameters[k].least ||
            values[k] > parameters[k].most || (k <= UNKNOWNS && values[k] != floor(values[k]))) {
            return parameters[k].rule;
        }
    }
    return values[ROWS] > 0 && values[UNKNOWNS] > 0 ? NULL : "rows and unknowns must both be given";
}

/* The sum of twelve uniform numbers has variance 1, and needs no logarithm. */
static double bell_shaped(rng *random) {
    uint64_t sum = 0;
    for (int k = 0; k < 6; k++) {
        const uint64_t bits = rng_next(random);
        sum += (bits >> 32) + (bits & UINT32_MAX);
    }
    return (double)sum * 0x1p-32 - 6;
}

/* The ratio r of one column to the one before, with r^(2 (n - 1)) = 1 / condition. Bisection gives
 * the same bits on every machine, which pow does not. */
static double column_ratio(double condition, int n) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 120; halving++) {
        const double middle = (low + high) / 2;
        double product = condition;
        for (int j = 1; j < n; j++) {
            product *= middle * middle;
        }
        *(product > 1 ? &high : &low) = middle;
    }
    return high;
}

static void draw(struct shared *data, const double *values, uint64_t seed, double *x) {
    const sparse *m = &data->rows;
    rng random = rng_seeded(seed, STREAM_REGRESSION);
    for (int j = 0; j < m->columns; j++) {
        x[j] = bell_shaped(&random);
    }
    const double ratio = column_ratio(values[CONDITION], m->columns);
    for (int i = 0; i < m->rows; i++) {
        double scale = 1;
        for (int j = 0, k = m->start[i]; j < m->columns; j++, k++) {
            m->value[k] = scale * bell_shaped(&random);
            data->rhs[i] += m->value[k] * x[j];
            scale *= ratio;
        }
        data->rhs[i] += values[SCATTER] * bell_shaped(&random);
    }
}

bool regression_generate(struct shared *data, const char *spec, int agents, int most_unknowns,
                         uint64_t seed, dcg_error *error) {
    double values[PARAMETERS] = {[CONDITION] = 1, [SCATTER] = 0.1};
    const char *rule = parse_spec(spec, values);
    rule = !rule && values[UNKNOWNS] > most_unknowns ? parameters[UNKNOWNS].rule : rule;
    if (rule) {
        return FAIL(error, "matrix '%s': %s. The form is " REGRESSION_FORM, spec, rule);
    }
    if (!sparse_new_full(&data->rows, values[ROWS] * agents, (int)values[UNKNOWNS], error)) {
        return false;
    }
    data->rhs = NEW(double, data->rows.rows);
    double *x = NEW(double, data->rows.columns);
    const bool ok = data->rhs && x;
    if (ok) {
        draw(data, values, seed, x);
    }
    free(x);
    return ok || OUT_OF_MEMORY(error);
}
