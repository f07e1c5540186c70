/* Blocks. Each agent holds many rows of a square system, and answers for their unknowns. The answer
 * is judged as that of the undivided system, by the operations of kind_rows. */
#include "kind/rows.h"

#include "judge/diagnosis.h"
#include "judge/doubts.h"
#include "judge/iteration.h"
#include "run/json.h"

static bool is_wanted(const dcg_problem *problem, const dcg_solver *solver) {
    (void)solver;
    return problem->whole != NULL;
}

static bool deal(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    job->blocks = run->problem->blocks;
    return job_lanes(job) == job->system.columns ||
           FAIL_AS(error, DCG_NOT_APPLICABLE,
                   "%s declares DCG_ALL_COLUMNS, but on blocks a step serves one column; give "
                   "--rhs a single column",
                   job->solver->name);
}

/* The run as if each row had had its own agent. It shares the run's memory. */
static dcg_run undivided(const dcg_run *run) {
    dcg_run view = *run;
    view.problem = run->problem->whole;
    view.job.system = view.problem->system;
    view.job.components = view.problem->survey.components;
    view.job.component = view.problem->survey.component;
    return view;
}

static bool assess(dcg_run *run, dcg_error *error) {
    dcg_run view = undivided(run);
    const bool ok = rows_assess(&view, error);
    run->check = view.check;
    return ok;
}

static bool doubt_error(const dcg_run *run, notes *warnings) {
    const dcg_run view = undivided(run);
    return warn_of_error(&view, warnings);
}

static bool doubt_estimate(const dcg_run *run, notes *warnings) {
    const dcg_run view = undivided(run);
    return warn_of_estimate(&view, warnings);
}

static bool explain_unsolvable(const dcg_run *run, notes *advice) {
    const dcg_run view = undivided(run);
    return explain_imbalance(&view, advice);
}

static void explain(const dcg_run *run, notes *advice) {
    const dcg_run view = undivided(run);
    explain_iteration(&view, advice);
}

static void write_solution(const dcg_run *run, FILE *stream) {
    const dcg_run view = undivided(run);
    rows_write(&view, stream);
}

/* Of the blocks with the most rows, the largest is the one with the longest boundary. */
static void describe(json_t **result, const dcg_run *run) {
    const struct job *job = &run->job;
    int rows = 0;
    int boundary = 0;
    for (int i = 0; i < job->system.graph.agents; i++) {
        const int size = blocks_size(&job->blocks, i);
        const int received = blocks_boundary(&job->blocks, &job->system.graph, i);
        if (size > rows || (size == rows && received > boundary)) {
            rows = size;
            boundary = received;
        }
    }
    json_put(result, "block_rows", json_integer(rows));
    json_put(result, "block_boundary", json_integer(boundary));
    const dcg_run view = undivided(run);
    rows_describe(result, &view);
}

const struct kind kind_blocks = {
    .is_wanted = is_wanted,
    .layout = DCG_FOR_BLOCKS,
    .deal = deal,
    .judged = BY_EQUATIONS,
    .tolerance = 1e-8,
    .assess = assess,
    .doubts = {[DOUBT_ERROR] = doubt_error, [DOUBT_ESTIMATE] = doubt_estimate},
    .explain_unsolvable = explain_unsolvable,
    .explain = explain,
    .value = rows_value,
    .write_solution = write_solution,
    .describe = describe,
};
