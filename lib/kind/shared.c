/* Shared unknowns. Each agent holds any number of rows, and answers for all of x. */
#include "base/sort.h"
#include "io/text/write.h"
#include "judge/agreement.h"
#include "kind/rows.h"
#include "problem/json.h"
#include "run/result.h"

#include <math.h>

static bool is_wanted(const dcg_problem *problem, const dcg_solver *solver) {
    (void)solver;
    return problem_is_shared(problem);
}

static void add_agent(dcg_shape *shape, const struct job *job, int agent) {
    shape->rows = max_int(shape->rows, shared_row_count(&job->shared, agent));
}

static bool deal(dcg_run *run, dcg_error *error) {
    (void)error;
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
    return true;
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

static double value(const dcg_run *run, int agent, int unknown) {
    return has_crashed(run, agent) ? (double)NAN : x_of(run, agent)[unknown];
}

static void write_solution(const dcg_run *run, FILE *stream) {
    const equations *system = &run->job.system;
    fputs("id", stream);
    for (int k = 1; k <= system->unknowns; k++) {
        fprintf(stream, ",x%d", k);
    }
    fputc('\n', stream);
    for (int i = 0; i < system->graph.agents; i++) {
        char id[ID_SIZE];
        if (!has_crashed(run, i)) {
            write_csv_row(stream, problem_id(run->problem, i, id), x_of(run, i), system->unknowns);
        }
    }
}

static void describe(json_t **result, const dcg_run *run) {
    json_put(result, "disagreement", json_from_real(run->check.disagreement));
}

static const struct kind_advice advice = {
    .usual_solvers = "does not work with shared unknowns. Try extra, admm or shared-cg",
    .smaller_messages = "its messages take most, so try --solver shared-cg, whose messages are few",
    .least_squares = "--solver shared-cg",
};

const struct kind kind_shared = {
    .is_wanted = is_wanted,
    .layout = DCG_FOR_SHARED,
    .implied = DCG_NEEDS_SIZE,
    .shape = {.shared = true},
    .add_agent = add_agent,
    .deal = deal,
    .hold = hold,
    .held_memory = holdings_memory,
    .judged = BY_DISTANCE,
    .tolerance = 1e-8,
    .assess = assess_agreement,
    .explain = explain_agreement,
    .advice = &advice,
    .value = value,
    .write_solution = write_solution,
    .describe = describe,
};
