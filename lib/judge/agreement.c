/* The facts about a run with shared unknowns that did not converge. */
#include "base/sort.h"
#include "judge/facts.h"
#include "solver/description.h"

#include <float.h>
#include <inttypes.h>

/* Columns this unlike each other slow a gradient method a hundredfold. */
static const double UNLIKE = 10;

/* The greatest row over a typical one, which is the largest that half the rows reach. */
static double row_ratio(const sparse *rows) {
    double *sizes = SCRATCH(double, rows->rows);
    int count = 0;
    for (int i = 0; i < rows->rows; i++) {
        sizes[count] = shared_distance(rows->value + rows->start[i], NULL,
                                       rows->start[i + 1] - rows->start[i]);
        count += sizes[count] > 0;
    }
    sort_reals(sizes, count);
    return count > 0 ? sizes[count - 1] / sizes[(count - 1) / 2] : 1;
}

/* A heavy row makes its columns look alike, or unlike, so it is blamed first. */
static void measure_data(facts *found, const dcg_run *run) {
    const column_facts *columns = &run->problem->columns;
    const double rows = row_ratio(&run->job.shared.rows);
    const bool can_scale = !option_is(run->options, OPTION_STANDARDIZE, "yes");
    found->that |=
        rows > UNLIKE * UNLIKE ? HEAVY_ROWS
        : columns->scale_ratio > (run->job.mixing ? UNLIKE : UNLIKE * UNLIKE) && can_scale
            ? UNLIKE_COLUMNS
        : columns->least_sine < 1 / (UNLIKE * UNLIKE) ? ALIKE_COLUMNS
                                                      : 0;
    note_value(found, "ratio", "%.3g", found->that & HEAVY_ROWS ? rows : columns->scale_ratio);
}

/* Then every agent's own gradient is 0 at the answer. */
static bool fits_exactly(const struct shared *data) {
    const sparse *m = &data->rows;
    bool all = true;
    for (int i = 0; all && i < m->rows; i++) {
        double miss = data->rhs[i];
        double size = fabs(miss);
        for (int k = m->start[i]; k < m->start[i + 1]; k++) {
            miss -= m->value[k] * data->answer[m->column[k]];
            size += fabs(m->value[k] * data->answer[m->column[k]]);
        }
        all = fabs(miss) <= 1e-10 * size;
    }
    return all;
}

/* Each built-in method's default step is safe with lazy weights. */
static void find_step(facts *found, const dcg_run *run) {
    const dcg_solver *solver = run->job.solver;
    const dcg_setting *step = solver_setting(solver, "step");
    const bool lazier = run->job.mixing && !option_is(run->options, OPTION_MIXING, "lazy");
    const double used = step ? run->job.settings[step - solver->settings] : 0;
    const double safe = !step               ? 0
                        : run->job.built_in ? step->fallback
                                            : used / (1 + exp(found->line.slope));
    const bool grows = found->that & GROWS;
    note_if(found, TOO_LONG, grows && (safe < used || (lazier && run->check.residual > 1)));
    if (grows ? safe < used : run->job.built_in && !run->job.shared.average && safe > 5 * used) {
        note_value(found, grows ? "shorter" : "bolder", "--solver %s:step=%.2g%s", solver->name,
                   safe, lazier ? " --mixing lazy" : "");
    } else if (found->that & TOO_LONG) {
        note_value(found, "shorter", "--mixing lazy");
    }
}

static void find_other_solver(facts *found, const dcg_run *run) {
    const struct changes *plan = &run->job.links.changes;
    const char *own = run->job.solver->name;
    const char *first =
        changes_are_permanent(plan) || found->that & LOSES_SUM ? "push-sum" : "shared-cg";
    const bool is_sound = changes_are_permanent(plan) && run->behaviour == SURVIVES_CRASHES &&
                          found->that & (FALLS | TOO_EARLY);
    if (!is_sound && strcmp(own, first) != 0 && strcmp(own, "aggregate") != 0) {
        note_value(found, "other", "--solver %s%s", first,
                   found->that & ROUNDED ? " --bits 64" : "");
    }
}

/* Names the first agent that crashed, as {crash}. */
static void describe_crash(facts *found, const dcg_run *run) {
    const struct changes *plan = &run->job.links.changes;
    int agent = 0;
    while (!changes_has_crashed(plan, agent, plan->crash_rounds[0] + 1)) {
        agent++;
    }
    note_value(found, "crash", "Agent %.64s crashed in round %" PRId64 "%s",
               ID_OF(run->problem, agent), plan->crash_rounds[0],
               job_crashed(&run->job, outcome_own_rounds(&run->outcome)) > 1
                   ? " (others crashed too)"
                   : "");
}

void measure_agreement_facts(facts *found, const dcg_run *run) {
    const struct job *job = &run->job;
    const struct shared *data = &job->shared;
    const double size = shared_distance(data->answer, NULL, shared_unknowns(data)) / data->scale;
    const bool agreed =
        outcome_end(&run->outcome)->disagreement <= fmax(1e-3 * run->check.residual, 1e-14);
    const bool survives = run->behaviour == SURVIVES_CRASHES;
    /* A user's solver is judged by what it did, and a built-in one by what it is known to do. */
    const bool suspect = job->built_in ? !survives : (found->that & FLAT) != 0;
    note_if(found, AGREED, agreed);
    note_if(found, AT_ROUNDING,
            run->check.residual < 1e4 * DBL_EPSILON * size && !(found->that & (FALLS | ROUNDED)));
    note_if(found, OFFSET, size > 100);
    note_if(found, OTHER_ANSWER,
            job->built_in && run->problem->has_given_answer &&
                !(run->problem->answer_gap < 0.5 * run->check.residual));
    note_if(found, SETTLES, run->behaviour == SETTLES_NEAR_ANSWER && !fits_exactly(data));
    note_if(found, LOSES_SUM,
            suspect && job->stale && job->mixing && links_can_surprise(&job->links));
    note_if(found, CRASHED, suspect && job_crashed(job, outcome_own_rounds(&run->outcome)) > 0);
    if (found->that & CRASHED) {
        describe_crash(found, run);
    }
    if (!data->average && !data->undetermined) {
        measure_data(found, run);
    }
    find_step(found, run);
    find_other_solver(found, run);
}
