#include "judge/agreement.h"

#include "judge/changes.h"
#include "observer/approach.h"
#include "solver/description.h"

#include <float.h>
#include <inttypes.h>

/* Columns this unlike each other slow a gradient method a hundredfold. */
static const double UNLIKE = 10;

bool assess_agreement(dcg_run *run, dcg_error *error) {
    (void)error;
    const struct shared *data = &run->job.shared;
    const int n = shared_unknowns(data);
    const double *x = run->outcome.x;
    const int64_t rounds = outcome_own_rounds(&run->outcome);
    const double *answer = job_answer(&run->job, rounds);
    double distance = 0;
    for (int i = 0; i < run->job.system.graph.agents; i++, x += n) {
        if (!job_agent_has_crashed(&run->job, i, rounds)) {
            distance = worse(distance, shared_distance(x, answer, n));
        }
    }
    assessment *check = &run->check;
    check->residual = distance / data->scale;
    check->error = outcome_end(&run->outcome)->error;
    check->disagreement = outcome_end(&run->outcome)->disagreement;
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
    if (!isfinite(run->check.residual) && !run->job.built_in) { /* growth is stopped long before */
        notes_add(advice,
                  "in iteration %" PRId64
                  ", an agent's x is not a finite number. Look for a division by zero, or "
                  "for a dcg_given that needs a trait, such as DCG_NEEDS_LIPSCHITZ",
                  after);
        return;
    }
    if (!step) {
        notes_add(advice, "the error grew without bound in %" PRId64 " iterations. %s", after,
                  mixes_fully(run) ? "Try --mixing lazy, or a shorter step" : "Try a shorter step");
        return;
    }
    const double used = run->job.settings[step - solver->settings];
    const bool lazier = used <= step->fallback && mixes_fully(run);
    notes_add(advice,
              "the error grew without bound in %" PRId64 " iterations, so the step is too long%s "
              "%s:step=%g",
              after,
              lazier ? " for these weights. Use --mixing lazy, which hypercubes and tori need, or"
                     : ". Use",
              solver->name, used > step->fallback ? step->fallback : used / 10);
}

/* Each of these adds a cause, and what to try, if it finds one. */

static bool blame_rounding(const dcg_run *run, notes *cause) {
    const struct shared *data = &run->job.shared;
    const double size = shared_distance(data->answer, NULL, shared_unknowns(data)) / data->scale;
    if (run->check.residual < 1e4 * DBL_EPSILON * size) {
        notes_add(cause, "Rounding errors keep the agents from coming nearer. %s",
                  size > 100 ? "The values are much larger than their differences. Subtract an "
                               "offset from them all, or loosen --tol"
                             : "Loosen --tol");
    }
    return cause->count > 0;
}

static bool blame_losses(const dcg_run *run, bool agreed, notes *cause) {
    if (run->job.stale && links_can_surprise(&run->job.links) && run->job.mixing && agreed &&
        run->outcome.stuck) {
        notes_add(cause, "Lost or late messages have changed the sum that this method must "
                         "conserve. Use --solver push-sum or admm");
    }
    return cause->count > 0;
}

static bool blame_columns(const dcg_run *run, notes *cause) {
    const column_facts *columns = &run->problem->columns;
    const bool standardized = option_is(run->options, OPTION_STANDARDIZE, "yes");
    const char *other = run->job.mixing && !changes_are_permanent(&run->job.links.changes)
                            ? ", or --solver shared-cg"
                            : "";
    if (columns->scale_ratio > UNLIKE) {
        notes_add(cause, "The columns differ in scale by a factor of %.3g. Use --standardize%s",
                  columns->scale_ratio, other);
    } else if (!run->job.shared.average && columns->least_sine < 1 / (UNLIKE * UNLIKE)) {
        notes_add(cause, "A column nearly repeats others. %s%s",
                  standardized ? "Remove it" : "Remove it, or use --standardize", other);
    }
    return cause->count > 0;
}

/* What is left when the data is sound. Rounded messages are named by explain_stop. */
static const char *blame_method(const dcg_run *run, bool agreed) {
    const bool stuck = run->outcome.stuck;
    const bool settles = run->behaviour == SETTLES_NEAR_ANSWER;
    if ((stuck || settles) &&
        changes_are_permanent(&run->job.links.changes)) { /* the usual remedies fail */
        return settles
                   ? "With a fixed step, dgd settles near the answer. Use --solver push-sum or admm"
                   : "The method does not converge here, or is very slow. Set a high "
                     "--max-iterations to let it go on";
    }
    if (settles || (stuck && !agreed && solver_setting(run->job.solver, "step"))) {
        return "With a fixed step, a method such as dgd settles near the answer. Use a shorter "
               "step to get nearer, or --solver extra, which is exact";
    }
    if (run->job.links.dropped_bits > 0) {
        return "";
    }
    if (stuck) {
        return !agreed && mixes_fully(run)
                   ? "The agents' values may be oscillating. Use --mixing lazy"
                   : "The method does not converge here, or is very slow. Set a high "
                     "--max-iterations to let it go on, or use --solver shared-cg";
    }
    return !is_at_limit(run)     ? "The solver finished there. Loosen --tol"
           : run->outcome.halted ? "Raise --time-limit, or loosen --tol"
                                 : "Raise --max-iterations, or loosen --tol";
}

void explain_agreement(const dcg_run *run, notes *advice) {
    const assessment *check = &run->check;
    if (run->outcome.verdict == DCG_DIVERGED) {
        explain_divergence(run, advice);
        return;
    }
    const bool agreed = check->disagreement <= fmax(1e-3 * check->residual, 1e-14);
    notes cause = {0};
    const bool rounding = blame_rounding(run, &cause);
    const bool blamed = rounding || blame_changes(run, &cause) ||
                        blame_losses(run, agreed, &cause) || blame_columns(run, &cause);
    const char *remedy = blamed ? cause.text[0] : blame_method(run, agreed);
    notes_add(
        advice,
        "after %" PRId64
        " iterations the agents %s. The agent farthest from the answer has a residual of %.2g%s%s",
        run->outcome.iterations,
        !agreed                           ? "do not agree with each other"
        : run->outcome.stuck && !rounding ? "agree with each other on a wrong value"
                                          : "agree with each other",
        check->residual, *remedy ? ". " : "", remedy);
}
