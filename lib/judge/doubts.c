/* Doubts about a solution of linear equations. */
#include "judge/diagnosis.h"

#include <math.h>

void warn_of_error(const dcg_run *run, notes *warnings) {
    const assessment *check = &run->check;
    const bool doubted = problem_undivided(run->problem)->noise == 0 && check->residual < 1e-3 &&
                         check->error > 0.05 * check->scale;
    if (doubted && is_singular_laplacian(run_equations(run))) {
        notes_add(warnings,
                  "x differs by up to %.2g from the one that b was made from: a singular Laplacian "
                  "fixes x only up to a constant. If that matters, %s",
                  check->error, remedy_for_laplacian(run));
    } else if (doubted) {
        notes_add(warnings,
                  "the residual is small, but x is off by up to %.2g: the matrix is "
                  "ill-conditioned or singular. Lower --tol if x matters",
                  check->error);
    }
}

/* The least and greatest of some sizes, leaving out zeros. Start from {INFINITY, 0}. */
typedef struct {
    double least, most;
} spread;

static void spread_add(spread *sizes, double size) {
    if (size > 0) {
        *sizes = (spread){fmin(sizes->least, size), fmax(sizes->most, size)};
    }
}

static spread row_sizes(const equations *system) {
    spread sizes = {INFINITY, 0};
    for (int i = 0; i < system->graph.agents; i++) {
        spread_add(&sizes, equations_row_size(system, i));
    }
    return sizes;
}

/* A heavy row makes its columns large too, but leaves most rows far below it. */
static bool has_few_rows_over(const equations *system, double size) {
    int count = 0;
    for (int i = 0; i < system->graph.agents; i++) {
        count += equations_row_size(system, i) > size;
    }
    return 2 * count < system->graph.agents;
}

static double column_ratio(const equations *system) {
    const network *graph = &system->graph;
    spread sizes = {INFINITY, 0};
    for (int j = 0; j < graph->agents; j++) {
        double size = fabs(system->diagonal[j]);
        for (int arc = graph->start[j]; arc < graph->start[j + 1]; arc++) {
            size = fmax(size, fabs(equations_weight_back(system, j, arc)));
        }
        spread_add(&sizes, size);
    }
    return sizes.most / sizes.least;
}

/* Why a small residual says little of x, and what to do about it other than lowering --tol. */
static bool blame_scaling(const dcg_run *run, notes *cause) {
    const double far_apart = 1e3;
    const equations *system = run_equations(run);
    if (!option_is_set(run->options, OPTION_MATRIX) || run->check.residual > 1e-5) {
        return false;
    }
    const spread sizes = row_sizes(system);
    const double rows = sizes.most / sizes.least;
    const double columns = system->normal ? column_ratio(system) : 0;
    if (columns > far_apart && columns >= rows &&
        !has_few_rows_over(system, sizes.most / far_apart)) {
        notes_add(cause,
                  "the columns differ in scale by a factor of %.0e. Centre and scale them: count "
                  "years or time stamps from their mean, in units of their range",
                  columns);
    } else if (rows > far_apart) {
        notes_add(
            cause,
            "the rows differ in scale by a factor of %.0e, so the largest decide the test. %s%s",
            rows,
            system->normal ? "Give them weights closer together"
                           : "Move values that a penalty holds into b, or divide each row of A and "
                             "b by its diagonal entry and use --solver ",
            system->normal ? "" : job_kind(&run->job)->advice->sweeping);
    }
    return cause->count > 0;
}

/* A power of ten that would bring the error to about 0.01%, if it falls with the residual. */
static double tolerance_needed(const assessment *check) {
    const double wanted = 1e-4 * check->residual / fmin(check->error_estimate, 1);
    double tolerance = 1e-4;
    while (tolerance > wanted && tolerance > 1e-17) {
        tolerance /= 10;
    }
    return tolerance;
}

static void blame_tolerance(const dcg_run *run, notes *cause) {
    const double tolerance = tolerance_needed(&run->check);
    const bool loose = run->check.residual > 1e-5;
    if (tolerance > 5e-16) {
        notes_add(cause, "%s. Use --tol %.0e%s",
                  loose ? "the tolerance is too loose for this matrix"
                        : "the matrix is ill-conditioned",
                  tolerance, run->job.test.absolute > 0 ? " without --abs-tol" : "");
    } else {
        notes_add(cause, "the matrix is nearly singular, beyond the help of a lower --tol. %s",
                  run->job.system.normal
                      ? "Centre the columns, or remove one that nearly repeats others"
                  : option_is_set(run->options, OPTION_MATRIX) ? "Fix the value of an unknown"
                                                               : "Use a larger --shift");
    }
}

void warn_of_estimate(const dcg_run *run, notes *warnings) {
    const double estimate = run->check.error_estimate;
    if (!(estimate > 0.01)) {
        return;
    }
    notes cause = {0};
    if (!blame_scaling(run, &cause)) {
        blame_tolerance(run, &cause);
    }
    notes_add(
        warnings,
        "the residual meets the test, but x is off by an estimated %.2g%s its largest entry: %s",
        estimate < 0.99 ? 100 * estimate : estimate, estimate < 0.99 ? "% of" : " times",
        cause.text[0]);
}
