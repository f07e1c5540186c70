/* Blocks. Each agent holds many rows of a square system, and answers for their unknowns. The answer
 * is judged as that of the undivided system, by the operations of kind_rows. */
#include "kind/rows.h"

#include "base/sort.h"
#include "judge/diagnosis.h"
#include "judge/doubts.h"
#include "kind/block_weights.h"
#include "problem/json.h"

static bool is_wanted(const dcg_problem *problem, const dcg_solver *solver) {
    (void)solver;
    return problem->whole != NULL;
}

static void add_agent(dcg_shape *shape, const struct job *job, int agent) {
    const network *graph = &job->system.graph;
    shape->rows = max_int(shape->rows, blocks_size(&job->blocks, agent));
    for (int arc = graph->start[agent]; arc < graph->start[agent + 1]; arc++) {
        shape->boundary_message =
            max_int(shape->boundary_message, blocks_carried(&job->blocks, arc));
    }
}

static bool deal(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    job->blocks = run->problem->blocks;
    job->layout = (struct layout){.answers = job->system.unknowns,
                                  .answer_size = job->system.columns,
                                  .first_answer = job->blocks.first_row,
                                  .answer = job->blocks.row};
    if (job_lanes(job) != job->system.columns) {
        return FAIL_AS(error, DCG_NOT_APPLICABLE,
                       "%s declares DCG_ALL_COLUMNS, but on blocks a step serves one column; give "
                       "--rhs a single column",
                       job->solver->name);
    }
    return weigh_rows(run, error);
}

static void hold(struct rows *rows, const struct subdomain *subdomain) {
    rows_copy(rows, subdomain);
    rows->blocks = block_store_new(subdomain);
    rows->x = rows->blocks.x;
    rows->shown = rows->blocks.shown;
}

static double round_ns(const struct job *job) {
    const equations *system = &job->system;
    return (4.0 * job->blocks.start[system->unknowns] * system->columns +
            8.0 * network_arcs(&system->graph)) /
           3;
}

static void add_rhs(const struct job *job, int agent, int column, double b, square_sum *sum) {
    (void)b;
    square_sum_add_all(sum,
                       job->blocks.rhs + job_block_entry(job, job->blocks.first_row[agent], column),
                       blocks_size(&job->blocks, agent));
}

static void add_residual(const struct residual *residual, int first, int end, int column,
                         square_sum *sum) {
    for (int local = first; local < end; local++) {
        block_store_add_residual(&residual->rows.blocks, residual->subdomain, local, column, sum);
    }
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

static const struct kind_advice advice = {
    .usual_solvers =
        "does not work with blocks. Try block-cg, gmres, block-jacobi or block-gauss-seidel",
    .smaller_messages = "its messages take most, so use fewer blocks, or --split metis",
    .sweeping = "block-gauss-seidel",
    .krylov = "block-cg",

    .least_squares = "--solver dcg-tree --problem least-squares, without blocks",
};

const struct kind kind_blocks = {
    .is_wanted = is_wanted,
    .layout = DCG_FOR_BLOCKS,
    .shape = {.blocks = true},
    .add_agent = add_agent,
    .deal = deal,
    .hold = hold,
    .held_memory = block_store_memory,
    .round_ns = round_ns,
    .judged = BY_EQUATIONS,
    .tolerance = 1e-8,
    .add_rhs = add_rhs,
    .add_residual = add_residual,
    .assess = assess,
    .doubts = {[DOUBT_ERROR] = doubt_error, [DOUBT_ESTIMATE] = doubt_estimate},
    .explain_unsolvable = explain_unsolvable,
    .advice = &advice,
    .value = rows_value,
    .describe = describe,
};
