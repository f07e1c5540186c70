/* What set-up provides for a solver's traits. Each such trait is one row of a table. */
#include "base/sort.h"
#include "engine/ranks.h"
#include "prepare/prepare.h"
#include "problem/json.h"
#include "solver/description.h"
#include "subdomain/block_store.h"

/* Beside its entries: the allocator's headers, and the padding of each array. */
static const double BYTES_PER_FACTOR = 1000;

static void find_hops(dcg_run *run) {
    run->job.given[DCG_HOPS] = run->job.timetable.hops;
}

static void find_spectrum(dcg_run *run) {
    double *given = run->job.given;
    const bool scaled = given[DCG_PRECONDITIONED] != 0;
    run->bounds = spectrum_find(run_equations(run), scaled ? OF_SCALED_SYSTEM : OF_SYSTEM);
    given[DCG_LAMBDA_MIN] = run->bounds.low;
    given[DCG_LAMBDA_MAX] = run->bounds.high;
}

static void find_lipschitz(dcg_run *run) {
    struct job *job = &run->job;
    job->given[DCG_LIPSCHITZ] = spectrum_lipschitz(&job->shared, job->system.graph.agents);
}

/* Metropolis and Hastings's weights, or else the graph file's. */
static void plan_mixing(dcg_run *run) {
    const network *graph = &run->job.system.graph;
    const double *given = run->problem->mixing;
    const double part = option_is(run->options, OPTION_MIXING, "lazy") ? 0.5 : 1;
    run->job.mixing_share = given ? 0 : part;
    double *mixing = run->job.mixing = KEPT(double, network_arcs(graph));
    for (int i = 0; i < graph->agents; i++) {
        const int degree = network_degree(graph, i);
        double sum = 0;
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int larger = max_int(degree, network_degree(graph, graph->neighbour[arc]));
            mixing[arc] = part * (given ? given[arc] : 1.0 / (1 + larger));
            sum += mixing[arc];
        }
        ENSURE(sum <= 1 + 1e-9,
               "the mixing weights of agent %.64s add up to %.10g, and the most is 1; "
               "scale the graph file's weights down, or leave out --weighted",
               ID_OF(run->problem, i), sum);
    }
}

/* The order in which each block is factored, and the memory that it takes. */
static void plan_factors(dcg_run *run) {
    struct job *job = &run->job;
    const int agents = job->system.graph.agents;
    job->elimination = KEPT(int, job->system.unknowns);
    struct factors *all = block_store_diagonals(job, NULL, agents);
    const int threads = ranks_mpi_has_started() ? 0 : job->mapping.cores;
    bool ok = all &&
              factors_compute(all, (factoring){threads, .plan_only = true,
                                               .rough = job_has(job, DCG_TOLERATES_ROUGH_FACTORS)});
    job->factor_bytes = 12.0 * job->blocks.start[job->system.unknowns]; /* the blocks' copies */
    for (int i = 0; ok && i < agents; i++) {
        const factor *planned = factors_at(all, i);
        ok = planned->status == FACTOR_DONE;
        job->factor_bytes += planned->bytes + BYTES_PER_FACTOR;
        memcpy(job->elimination + job->blocks.first_row[i], planned->order,
               (size_t)blocks_size(&job->blocks, i) * sizeof(int));
    }
    factors_free(all);
    ENSURE_MEMORY(ok);
}

static json_t *hops(const struct job *job) {
    return json_integer(job->timetable.hops);
}

static json_t *bounds(const struct job *job) {
    return json_pack("[oo]", json_from_real(job->given[DCG_LAMBDA_MIN]),
                     json_from_real(job->given[DCG_LAMBDA_MAX]));
}

static json_t *lipschitz(const struct job *job) {
    return json_from_real(job->given[DCG_LIPSCHITZ]);
}

static json_t *levels(const struct job *job) {
    return json_integer(job->timetable.levels);
}

static json_t *radius(const struct job *job) {
    return json_integer(job->timetable.height);
}

/* In the order of a result's "given". */
static const struct trait {
    unsigned bit;
    unsigned layout; /* the only one in which it means anything; or 0 */
    set_up_stage stage;
    void (*prepare)(dcg_run *run);
    const char *given;     /* NULL unless it is global knowledge */
    const char *parameter; /* under which the result has its value */
    json_t *(*value)(const struct job *job);
} traits[] = {
    {DCG_NEEDS_SIZE, 0, BEFORE_MAPPING, NULL, "size", NULL, NULL},
    {DCG_NEEDS_HOPS, 0, BEFORE_MAPPING, find_hops, "hops", "hops", hops},
    {DCG_NEEDS_SPECTRUM, 0, ONCE_IT_FITS, find_spectrum, "spectrum", "spectrum", bounds},
    {DCG_NEEDS_MIXING, DCG_FOR_SHARED, BEFORE_MAPPING, plan_mixing, "mixing", NULL, NULL},
    {DCG_NEEDS_LIPSCHITZ, DCG_FOR_SHARED, ONCE_IT_FITS, find_lipschitz, "lipschitz", "lipschitz",
     lipschitz},
    {DCG_NEEDS_LEVELS, 0, BEFORE_MAPPING, plan_levels, "schedule", "levels", levels},
    {DCG_NEEDS_TREE, 0, BEFORE_MAPPING, plan_tree, "tree", "radius", radius},
    {DCG_NEEDS_FACTORS, DCG_FOR_BLOCKS, AFTER_MAPPING, plan_factors, NULL, NULL, NULL},
};

/* A solver that takes omega needs the spectrum only to choose one. */
static bool is_needed(const dcg_run *run, const struct trait *trait) {
    const struct kind *kind = job_kind(&run->job);
    const unsigned waived = kind->implied | (has_omega(run) ? DCG_NEEDS_SPECTRUM : 0U);
    return solver_traits(run->job.solver) & trait->bit & ~waived &&
           (!trait->layout || trait->layout == kind->layout);
}

void provide_traits(dcg_run *run, set_up_stage by) {
    for (const struct trait *trait = traits; trait < traits + COUNT_OF(traits); trait++) {
        if (trait->stage <= by && is_needed(run, trait) && !(run->provided & trait->bit)) {
            run->provided |= trait->bit;
            if (trait->prepare) {
                trait->prepare(run);
            }
        }
    }
}

void describe_traits(const dcg_run *run, json_t **given, json_t **parameters) {
    for (const struct trait *trait = traits; trait < traits + COUNT_OF(traits); trait++) {
        if (trait->given && is_needed(run, trait)) {
            json_push(given, json_string(trait->given));
        }
        if (trait->value && is_needed(run, trait)) {
            json_put(parameters, trait->parameter, trait->value(&run->job));
        }
    }
}
