/* Shared unknowns. Each agent holds any number of rows, and answers for all of x. */
#include "base/sort.h"
#include "kind/table.h"
#include "observer/approach.h"
#include "run/result.h"

static void add_agent(dcg_shape *shape, const struct job *job, int agent) {
    shape->rows = max_int(shape->rows, shared_row_count(&job->shared, agent));
}

static void deal(dcg_run *run) {
    struct job *job = &run->job;
    const double hops = run->problem->survey.hops;
    job->shared = run->problem->shared;
    job->layout.answer_size = job->system.unknowns;
    job->residual_scale = job->shared.scale;
    const struct changes *plan = &job->links.changes;
    const double unsettled =
        fmax((double)plan->last_round, plan->outage > 0 ? 100.0 * plan->outage_rounds : 0);
    job->settled_after = fmax(hops * hops, unsettled);
    job->stalls = !option_is_set(run->options, OPTION_MAX_ITERATIONS);
}

/* A whole x is kept in one piece. */
static void hold(struct rows *rows, const struct subdomain *subdomain) {
    rows->held = holdings_new(subdomain);
    rows_hold(rows, subdomain);
    rows->x.slot_stride = rows->x.width;
    rows->x.word_stride = 1;
    rows->shown = rows->x;
}

static const double *x_of(const dcg_run *run, int agent) {
    return run->outcome.x + (size_t)agent * (size_t)run->job.system.unknowns;
}

static void assess(dcg_run *run) {
    const struct job *job = &run->job;
    const int64_t rounds = outcome_own_rounds(&run->outcome);
    const double *answer = job_answer(job, rounds);
    double distance = 0;
    for (int i = 0; i < job->system.graph.agents; i++) {
        if (!job_agent_has_crashed(job, i, rounds)) {
            distance = worse(distance, shared_distance(x_of(run, i), answer, job->system.unknowns));
        }
    }
    run->check.residual = distance / job->shared.scale;
    run->check.meets_test = approach_is_near(job, distance);
}

static double value(const dcg_run *run, int agent, int unknown) {
    return has_crashed(run, agent) ? (double)NAN : x_of(run, agent)[unknown];
}

static bool survives(const dcg_run *run, int agent) {
    return !has_crashed(run, agent);
}

/* Of the survivors, by way of the first, so that equal values give exactly that value. */
static double mean_answer(const dcg_run *run, int unknown) {
    double first = NAN;
    double sum = 0;
    int count = 0;
    for (int i = 0; i < run->job.system.graph.agents; i++) {
        if (!has_crashed(run, i)) {
            first = count++ == 0 ? x_of(run, i)[unknown] : first;
            sum += x_of(run, i)[unknown] - first;
        }
    }
    return first + sum / count;
}

/* The agents' mean answer, in the units of the table. A constant column is part of the intercept.
 */
static void describe_fit(json_t **result, const dcg_run *run) {
    const struct scaling *scaling = &run->problem->scaling;
    const names *headings = run->problem->headings;
    const int columns = scaling->spread ? scaling->columns : headings ? names_count(headings) : 0;
    json_t *coefficients = headings ? json_object() : NULL;
    double intercept = scaling->target_mean;
    for (int j = 0, unknown = 0; j < columns; j++) {
        const double spread = scaling->spread ? scaling->spread[j] : 1;
        const double coefficient = spread > 0 ? mean_answer(run, unknown++) / spread : 0;
        intercept -= scaling->spread ? coefficient * scaling->mean[j] : 0;
        if (headings) {
            json_put(&coefficients, names_at(headings, j), json_from_real(coefficient));
        }
    }
    if (headings) {
        json_put(result, "coefficients", coefficients);
    }
    if (scaling->spread) {
        json_put(result, "intercept", json_from_real(intercept));
    }
}

static void describe(json_t **result, const dcg_run *run) {
    json_put(result, "disagreement", json_from_real(outcome_end(&run->outcome)->disagreement));
    describe_fit(result, run);
}

static const struct kind_advice advice = {
    .usual_solvers = "does not work with shared unknowns. Try extra, admm or shared-cg",
    .smaller_messages = "its messages take most, so try --solver shared-cg, whose messages are few",
    .least_squares = "--solver shared-cg",
};

const struct kind kind_shared = {
    .layout = DCG_FOR_SHARED,
    .implied = DCG_NEEDS_SIZE,
    .shape = {.shared = true},
    .add_agent = add_agent,
    .deal = deal,
    .hold = hold,
    .held_memory = holdings_memory,
    .judged = BY_DISTANCE,
    .tolerance = 1e-8,
    .assess = assess,
    .advice = &advice,
    .value = value,
    .is_listed = survives,
    .describe = describe,
};
