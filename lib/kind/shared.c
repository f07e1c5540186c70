/* Shared unknowns. Each agent holds any number of rows, and answers for all of x. */
#include "base/sort.h"
#include "io/text/write.h"
#include "judge/agreement.h"
#include "run/json.h"
#include "run/result.h"

#include <math.h>

static bool is_wanted(const dcg_problem *problem, const dcg_solver *solver) {
    (void)solver;
    return problem_is_shared(problem);
}

/* Metropolis and Hastings's weights, or else the graph file's. */
static bool weigh_links(dcg_run *run, dcg_error *error) {
    const network *graph = &run->job.system.graph;
    const double *given = run->problem->mixing;
    const double part = option_is(run->options, OPTION_MIXING, "lazy") ? 0.5 : 1;
    run->job.mixing_share = given ? 0 : part;
    double *mixing = run->job.mixing = ARENA_NEW(&run->memory, double, network_arcs(graph));
    for (int i = 0; mixing && i < graph->agents; i++) {
        const int degree = network_degree(graph, i);
        double sum = 0;
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int larger = max_int(degree, network_degree(graph, graph->neighbour[arc]));
            mixing[arc] = part * (given ? given[arc] : 1.0 / (1 + larger));
            sum += mixing[arc];
        }
        char id[ID_SIZE];
        if (!(sum <= 1 + 1e-9)) {
            return FAIL(error,
                        "the mixing weights of agent %.64s add up to %.10g, and the most is 1; "
                        "scale the graph file's weights down, or leave out --weighted",
                        problem_id(run->problem, i, id), sum);
        }
    }
    return mixing || OUT_OF_MEMORY(error);
}

static bool deal(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    const double hops = run->problem->survey.hops;
    job->shared = run->problem->shared;
    job->residual_scale = job->shared.scale;
    const struct changes *plan = &job->links.changes;
    const double unsettled =
        fmax((double)plan->last_round, plan->outage > 0 ? 100.0 * plan->outage_rounds : 0);
    job->settled_after = fmax(hops * hops, unsettled);
    job->stalls = !option_is_set(run->options, OPTION_MAX_ITERATIONS);
    return !job_has(job, DCG_NEEDS_MIXING) || weigh_links(run, error);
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

const struct kind kind_shared = {
    .is_wanted = is_wanted,
    .layout = DCG_FOR_SHARED,
    .deal = deal,
    .judged = BY_DISTANCE,
    .tolerance = 1e-8,
    .assess = assess_agreement,
    .explain = explain_agreement,
    .value = value,
    .write_solution = write_solution,
    .describe = describe,
};
