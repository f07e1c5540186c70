#include "judge/agreement.h"

#include "judge/judge.h"
#include "observer/approach.h"
#include "solver/description.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

/* Columns this unlike each other slow a gradient method a hundredfold. */
static const double UNLIKE = 10;

bool assess_agreement(dcg_run *run, dcg_error *error) {
    const struct shared *data = &run->job.shared;
    const int agents = run->job.system.graph.agents;
    const size_t n = (size_t)shared_unknowns(data);
    const double *x = run->outcome.x;
    double *mean = NEW(double, n);
    if (!mean) {
        return OUT_OF_MEMORY(error);
    }
    assessment *check = &run->check;
    check->error = 0;
    for (size_t k = 0; k < (size_t)agents * n; k++) {
        mean[k % n] += (x[k] - x[k % n]) / agents;
        check->error = worse(check->error, fabs(x[k] - data->answer[k % n]));
    }
    for (size_t k = 0; k < n; k++) {
        mean[k] += x[k];
    }
    double distance = 0;
    double apart = 0;
    for (int i = 0; i < agents; i++, x += n) {
        distance = worse(distance, shared_distance(x, data->answer, (int)n));
        apart = worse(apart, shared_distance(x, mean, (int)n));
    }
    free(mean);
    check->residual = distance / data->scale;
    check->disagreement = apart / data->scale;
    check->meets_test = approach_is_near(&run->job, distance);
    return true;
}

/* ---- Advice ---- */

static bool mixes_fully(const dcg_run *run) {
    return run->job.mixing && !option_is(run->options, OPTION_MIXING, "lazy");
}

static void explain_divergence(const dcg_run *run, notes *advice) {
    const dcg_solver *solver = run->job.solver;
    const dcg_setting *step = solver_setting(solver, "step");
    const int64_t after = run->outcome.iterations;
    if (!step) {
        notes_add(advice, "the error grew without bound in %" PRId64 " iterations; %s", after,
                  mixes_fully(run) ? "try --mixing lazy, or a shorter step" : "try a shorter step");
        return;
    }
    const double used = run->job.settings[step - solver_extension(solver)->settings];
    const bool lazier = used <= step->fallback && mixes_fully(run);
    notes_add(advice,
              "the error grew without bound in %" PRId64 " iterations, so the step is too long%s "
              "%s:step=%g",
              after,
              lazier ? " for these weights. Use --mixing lazy, which hypercubes and tori need, or"
                     : ". Use",
              solver->name, used > step->fallback ? step->fallback : used / 10);
}

/* How many roundings of the answer the farthest agent is from it. */
static double roundings_away(const dcg_run *run) {
    const struct shared *data = &run->job.shared;
    const double size = shared_distance(data->answer, NULL, shared_unknowns(data));
    return run->check.residual * data->scale / (size * DBL_EPSILON);
}

static bool blame_rounding(const dcg_run *run, notes *cause) {
    const struct shared *data = &run->job.shared;
    if (!(roundings_away(run) < 1e4)) {
        return false;
    }
    const bool offset =
        data->average && fabs(run->check.residual) > 1e2 * DBL_EPSILON * roundings_away(run);
    notes_add(cause, "Rounding keeps them from coming nearer. %s",
              offset ? "The values are large beside their differences, so subtract an offset from "
                       "them all, or loosen --tol"
                     : "Loosen --tol");
    return true;
}

static bool blame_columns(const dcg_run *run, notes *cause) {
    const column_facts *columns = &run->problem->columns;
    const bool standardized = option_is(run->options, OPTION_STANDARDIZE, "yes");
    const bool direct = job_has(&run->job, DCG_KRYLOV | DCG_STOPS_ITSELF) || !run->job.mixing;
    const char *other = direct ? "" : ", or --solver shared-cg";
    if (columns->scale_ratio > UNLIKE) {
        notes_add(cause, "The columns differ in scale by a factor of %.2g. Use --standardize%s",
                  columns->scale_ratio, other);
    } else if (!run->job.shared.average && columns->least_sine < 1 / (UNLIKE * UNLIKE)) {
        notes_add(cause, "A column nearly repeats others. %s%s",
                  standardized ? "Remove it" : "Remove it, or use --standardize", other);
    }
    return cause->count > 0;
}

static void blame_method(const dcg_run *run, bool agreed, notes *cause) {
    const bool stalled = run->outcome.stalled;
    if (run->job.stale && agreed) {
        notes_add(cause, "Messages that never came have changed the sum that this method must "
                         "keep. Use --solver push-sum or admm");
    } else if (stalled && !agreed && solver_setting(run->job.solver, "step")) {
        notes_add(cause, "With a fixed step, a method such as dgd settles near the answer. A "
                         "shorter step gets nearer, and --solver extra is exact");
    } else if (stalled && !agreed && mixes_fully(run)) {
        notes_add(cause, "Their values may swing from one side to the other. Use --mixing lazy");
    } else if (stalled) {
        notes_add(cause, "The method is wrong here, or very slow. Give --max-iterations to let it "
                         "go on, or use --solver shared-cg");
    } else if (is_at_limit(run)) {
        notes_add(cause, "Raise %s, or loosen --tol", limit_option(run));
    } else {
        notes_add(cause, "The solver finished there. Loosen --tol");
    }
}

void explain_agreement(const dcg_run *run, notes *advice) {
    const assessment *check = &run->check;
    if (run->outcome.verdict == DCG_DIVERGED) {
        explain_divergence(run, advice);
        return;
    }
    const bool agreed = check->disagreement <= 1e-3 * check->residual;
    const bool cut_short =
        is_at_limit(run) && !run->outcome.stalled &&
        (run->outcome.halted || option_is_set(run->options, OPTION_MAX_ITERATIONS));
    notes cause = {0};
    if (!blame_rounding(run, &cause) &&
        ((run->job.stale && agreed) || !blame_columns(run, &cause))) {
        blame_method(run, agreed, &cause);
    } else if (cut_short && roundings_away(run) >= 1e4) {
        notes_add(&cause, ", or raise %s", limit_option(run));
    }
    notes_add(advice,
              "after %" PRId64 " iterations the agents %s, and the farthest is %.2g of the scale "
              "from the answer. %s%s",
              run->outcome.iterations,
              agreed ? "agree with each other on a wrong value" : "do not agree with each other",
              check->residual, cause.text[0], cause.count > 1 ? cause.text[1] : "");
}
