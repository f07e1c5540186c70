/* Generated data for shared unknowns: --matrix regression:rows=R:unknowns=n. */
#include "base/number.h"
#include "base/random.h"
#include "problem/builders.h"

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

static void draw(struct shared *data, double condition, double scatter, uint64_t seed) {
    const sparse *m = &data->rows;
    double *x = SCRATCH(double, m->columns);
    rng random = rng_seeded(seed, STREAM_REGRESSION);
    for (int j = 0; j < m->columns; j++) {
        x[j] = bell_shaped(&random);
    }
    const double ratio = column_ratio(condition, m->columns);
    for (int i = 0; i < m->rows; i++) {
        double scale = 1;
        for (int j = 0, k = m->start[i]; j < m->columns; j++, k++) {
            m->value[k] = scale * bell_shaped(&random);
            data->rhs[i] += m->value[k] * x[j];
            scale *= ratio;
        }
        data->rhs[i] += scatter * bell_shaped(&random);
    }
}

void regression_generate(struct shared *data, const char *spec, int agents, int most_unknowns,
                         uint64_t seed) {
    double rows = 0;
    double unknowns = 0;
    double condition = 1;
    double scatter = 0.1;
    const named_number settings[] = {
        {"rows", &rows, 1, MAX_AGENTS, true, "rows must be a whole number, 1 or more"},
        {"unknowns", &unknowns, 1, most_unknowns, true,
         "unknowns must be a whole number from 1 to 2000, or to 100000 with --answer"},
        {"condition", &condition, 1, 1e30, false, "condition must be a number from 1 to 1e30"},
        {"scatter", &scatter, 0, 1e30, false, "scatter must be a number from 0 to 1e30"},
        {0}};
    const char *rule = parse_named_numbers(strchrnul(spec, ':'), REGRESSION_FORM, settings);
    ENSURE(!rule && rows > 0 && unknowns > 0, "matrix '%s': %s. The form is " REGRESSION_FORM, spec,
           rule ? rule : "rows and unknowns must both be given");
    data->rows = sparse_new_full(rows * agents, (int)unknowns);
    data->rhs = KEPT(double, data->rows.rows);
    draw(data, condition, scatter, seed);
}
