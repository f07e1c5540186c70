/* The solution against the problem, with nothing taken on the solver's word. */
#include "judge/judge.h"
#include "problem/correction.h"

#include <math.h>

uint64_t solution_digest(const struct job *job, const double *x) {
    const size_t size = (size_t)job->layout.answer_size;
    uint64_t digest = HASH_START;
    for (int i = 0; i < job->layout.answers; i++) {
        if (equations_unknown(&job->system, i) >= 0) {
            digest = hash_doubles(digest, &x[(size_t)i * size], size);
        }
    }
    return digest;
}

/* The 2-norm of each group's entries, all in group 0 if `group` is NULL. They are scaled first, so
 * that no square underflows or overflows. */
static void norms(const double *v, int n, const int *group, int groups, double *norm,
                  double *scale) {
    memset(norm, 0, (size_t)groups * sizeof *norm);
    memset(scale, 0, (size_t)groups * sizeof *scale);
    for (int i = 0; i < n; i++) {
        const int g = group ? group[i] : 0;
        scale[g] = worse(scale[g], fabs(v[i]));
    }
    for (int i = 0; i < n; i++) {
        const int g = group ? group[i] : 0;
        norm[g] += scale[g] > 0 ? (v[i] / scale[g]) * (v[i] / scale[g]) : 0;
    }
    for (int g = 0; g < groups; g++) {
        norm[g] = scale[g] * sqrt(norm[g]);
    }
}

static double whole_norm(const double *v, int n) {
    double norm = 0;
    double scale = 0;
    norms(v, n, NULL, 1, &norm, &scale);
    return norm;
}

typedef struct {
    double *x, *b, *r, *rows, *normal_b;
    double *r_norm, *b_norm, *scale; /* by component */
} workspace;

static void assess_column(assessment *check, const dcg_run *run, int column, const workspace *w) {
    const stop_test *test = &run->job.test;
    const survey *parts = &problem_undivided(run->problem)->survey;
    const equations *system = run_equations(run);
    const int n = system->graph.agents;
    for (int i = 0; i < n; i++) {
        w->x[i] = run->outcome.x[i * system->columns + column];
        w->b[i] = system->rhs[i * system->columns + column];
    }
    equations_apply(system, w->x, w->r, w->rows);
    const double *b = w->b;
    if (system->normal) {
        for (int i = 0; i < n; i++) {
            w->rows[i] -= w->b[i];
        }
        check->row_residual = worse(check->row_residual, whole_norm(w->rows, n));
        equations_apply_columns(system, w->b, w->normal_b);
        b = w->normal_b;
    }
    for (int i = 0; i < n; i++) {
        w->r[i] -= b[i];
    }
    const double r_whole = whole_norm(w->r, n);
    check->residual = worse(check->residual, r_whole == 0 ? 0 : r_whole / whole_norm(b, n));
    norms(w->r, n, parts->component, parts->components, w->r_norm, w->scale);
    norms(b, n, parts->component, parts->components, w->b_norm, w->scale);
    for (int c = 0; c < parts->components; c++) {
        check->meets_test &= w->r_norm[c] <= fmax(test->tolerance * w->b_norm[c], test->absolute);
    }
}

void assess_equations(dcg_run *run) {
    assessment *check = &run->check;
    const equations *system = run_equations(run);
    const owned *mark = scratch_mark();
    workspace w;
    double **vectors[] = {&w.x, &w.b, &w.r, &w.rows, &w.normal_b, &w.r_norm, &w.b_norm, &w.scale};
    for (int k = 0; k < COUNT_OF(vectors); k++) {
        *vectors[k] = SCRATCH(double, system->graph.agents);
    }
    check->meets_test = true;
    for (int column = 0; column < system->columns; column++) {
        assess_column(check, run, column, &w);
    }
    scratch_release(mark);
    for (int k = 0; run->job.truth && k < system->graph.agents * system->columns; k++) {
        if (equations_unknown(system, k / system->columns) >= 0) {
            check->scale = fmax(check->scale, fabs(run->job.truth[k]));
        }
    }
}

int64_t steps_allowed(const dcg_run *run) {
    enum { SMALL_STEP = 100000, LEAST_STEPS = 30, RUN_ITERATIONS_PER_STEP = 10 };
    const equations *system = run_equations(run);
    const double step = equations_step_work(system) * system->columns;
    const double free_steps = (step <= SMALL_STEP ? 2e8 : 2e7) / step;
    const int64_t earned = LEAST_STEPS + run->outcome.iterations / RUN_ITERATIONS_PER_STEP;
    return free_steps > (double)earned ? (int64_t)free_steps : earned;
}

void estimate_error(dcg_run *run, double least_size) {
    const equations *system = run_equations(run);
    for (int column = 0; has_converged(run) && column < system->columns; column++) {
        const correction found =
            correction_find(system, run->outcome.x, column, steps_allowed(run));
        const double size = fmax(found.largest_entry, least_size);
        const double part = size > 0 ? found.largest_change / size : found.largest_change > 0;
        run->check.error_estimate = fmax(run->check.error_estimate, fmax(part, 0));
    }
}

void assess_solution(dcg_run *run) {
    run->check = (assessment){.error = outcome_end(&run->outcome)->error,
                              .misfit = NAN,
                              .error_estimate = NAN,
                              .digest = solution_digest(&run->job, run->outcome.x)};
    job_kind(&run->job)->assess(run);
}
