/* Blocks. Each agent holds many rows of a square system, and answers for their unknowns. The answer
 * is judged as that of the undivided system, by the operations of kind_rows. */
#include "base/sort.h"
#include "kind/table.h"

static void add_agent(dcg_shape *shape, const struct job *job, int agent) {
    const network *graph = &job->system.graph;
    shape->rows = max_int(shape->rows, blocks_size(&job->blocks, agent));
    for (int arc = graph->start[agent]; arc < graph->start[agent + 1]; arc++) {
        shape->boundary_message =
            max_int(shape->boundary_message, blocks_carried(&job->blocks, arc));
    }
}

static double residual_allowed(const stop_test *test, double bb) {
    return fmax(test->tolerance * sqrt(bb), test->absolute);
}

/* The stop test must hold in each component of the undivided system, but agents that are linked
 * stop together. So a row's weight is the residual allowed for the linked agents, divided by the
 * residual allowed for the row's own component. */
static void weigh_rows(const struct job *job, const survey *undivided, int column) {
    double *own = SCRATCH(double, undivided->components);
    double *joined = SCRATCH(double, job->components);
    const int *component = undivided->component;
    const int *first_row = job->blocks.first_row;
    const double *b = job->blocks.rhs + job_block_entry(job, 0, column);
    double *weight = job->row_weight + job_block_entry(job, 0, column);
    for (int i = 0; i < job->system.graph.agents; i++) {
        for (int place = first_row[i]; place < first_row[i + 1]; place++) {
            own[component[job->blocks.row[place]]] += b[place] * b[place];
            joined[job->component[i]] += b[place] * b[place];
        }
    }
    for (int i = 0; i < job->system.graph.agents; i++) {
        for (int place = first_row[i]; place < first_row[i + 1]; place++) {
            const double ratio =
                residual_allowed(&job->test, joined[job->component[i]]) /
                residual_allowed(&job->test, own[component[job->blocks.row[place]]]);
            weight[place] = isfinite(ratio) ? ratio : 1; /* where b is 0, x stays 0 */
        }
    }
}

static void deal(dcg_run *run) {
    struct job *job = &run->job;
    job->blocks = run->problem->blocks;
    job->layout = (struct layout){.answers = job->system.unknowns,
                                  .answer_size = job->system.columns,
                                  .first_answer = job->blocks.first_row,
                                  .answer = job->blocks.row};
    ENSURE_APPLIES(job_lanes(job) == job->system.columns,
                   "%s declares DCG_ALL_COLUMNS, but on blocks a step serves one column; give "
                   "--rhs a single column",
                   job->solver->name);
    const survey *undivided = &run->problem->whole->survey;
    if (undivided->components != job->components) {
        job->row_weight = KEPT(double, job_block_entry(job, 0, job->system.columns));
        for (int column = 0; column < job->system.columns; column++) {
            weigh_rows(job, undivided, column);
        }
    }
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
    rows_describe(result, run);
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
    .assess = rows_assess,
    .doubts = {[DOUBT_ERROR] = warn_of_error, [DOUBT_ESTIMATE] = warn_of_estimate},
    .advice = &advice,
    .value = rows_value,
    .describe = describe,
};
