/* From a run's options to its job. */
#include "base/number.h"
#include "base/sort.h"
#include "engine/ranks.h"
#include "prepare/prepare.h"
#include "solver/description.h"

#include <math.h>

enum { USUAL_TRACED_AGENTS = 128 };

/* Traces of about 3 MB and 300 MB. A viewer opens little more than the latter. */
enum { USUAL_EVENTS = 25000, MOST_EVENTS = 2500000 };

/* One row for each agent is what a user has who asks for nothing else, so that refusal says how to
 * ask for the solver's own layout. */
static void check_layout(const struct job *job) {
    const struct kind *kind = job_kind(job);
    const unsigned taken = solver_traits(job->solver);
    const char *purpose =
        kind->layout != DCG_FOR_ROWS ? ""
        : taken & DCG_FOR_SHARED
            ? "is for shared unknowns (--graph with --matrix, or --problem average). "
            : "is for blocks. Add --blocks P to a Laplacian or a square system. ";
    ENSURE_APPLIES(taken & kind->layout, "%s %s%s", job->solver->name, purpose,
                   kind->advice->usual_solvers);
}

static void take_problem(dcg_run *run) {
    const dcg_problem *problem = run->problem;
    struct job *job = &run->job;
    job->kind = kind_for(problem, job->solver);
    job->system = problem->system;
    job->layout = (struct layout){.answers = job->system.graph.agents,
                                  .answer_size = job->system.columns,
                                  .vector_length = job->system.unknowns};
    job->components = problem->survey.components;
    job->component = problem->survey.component;
    job->truth = problem_undivided(problem)->truth;
    job->links = problem->links;
    job->stale = goes_on_stale(job) && links_are_unsteady(&job->links);
    job->test.tolerance = option_real(run->options, OPTION_TOL, job_kind(job)->tolerance);
    job->test.absolute = option_real(run->options, OPTION_ABS_TOL, 0);
    check_layout(job);
    if (job_kind(job)->deal) {
        job_kind(job)->deal(run);
    }
}

static void read_limits(struct job *job, const dcg_options *options) {
    const int64_t iterations = job_has(job, DCG_STOPS_ITSELF | DCG_KRYLOV)
                                   ? 100 * (int64_t)job->system.unknowns + 100
                                   : 1000000;
    job->test.max_iterations = option_integer(options, OPTION_MAX_ITERATIONS, iterations);
    job->time_limit = option_real(options, OPTION_TIME_LIMIT, INFINITY);
}

static void read_settings(struct job *job, const dcg_options *options) {
    for (int k = 0; k < DCG_MAX_SETTINGS; k++) {
        job->settings[k] = NAN;
    }
    for (int k = 0; k < solver_setting_count(job->solver); k++) {
        const dcg_setting *setting = &job->solver->settings[k];
        const char *text = dcg_options_in_effect(options, setting->name);
        double *value = &job->settings[k];
        ENSURE(parse_real(text, value) && *value >= setting->least && *value <= setting->most,
               "the setting %s of %s must be from %g to %g, not '%s'", setting->name,
               job->solver->name, setting->least, setting->most, text);
    }
}

/* A trait that provides one of the others replaces its NaN. */
static void read_parameters(struct job *job, const dcg_options *options) {
    double *given = job->given;
    for (int k = 0; k < PARAMETER_COUNT; k++) {
        given[k] = NAN;
    }
    given[DCG_PRECONDITIONED] =
        job_has(job, DCG_TAKES_PRECONDITION) && option_is(options, OPTION_PRECONDITION, "diagonal");
    given[DCG_PRODUCT_ROUNDS] = job_is_normal(job) ? 2 : 1;
    given[DCG_LEAST_SQUARES] = job->system.normal;
    given[DCG_SHARED] = job_kind(job)->shape.shared;
    given[DCG_GRAM_ORDER] = job_gram_order(job);
    given[DCG_BLOCKS] = job_kind(job)->shape.blocks;
    given[DCG_LEVELS] = 0;
}

/* On a radio, a round is a slotframe, with a cell for every directed link. */
static void read_model_of_time(dcg_run *run) {
    const network *graph = &run->job.system.graph;
    const bool has_bandwidth = option_is_set(run->options, OPTION_BANDWIDTH);
    run->bandwidth = option_real(run->options, OPTION_BANDWIDTH, INFINITY);
    run->round_seconds = option_real(run->options, OPTION_LATENCY, has_bandwidth ? 0 : (double)NAN);
    const double slot = run->job.links.radio.slot;
    for (int i = 0; slot > 0 && i < graph->agents; i++) {
        run->round_seconds = fmax(run->round_seconds, 2 * (network_degree(graph, i) + 1) * slot);
    }
}

static void plan_trace(dcg_run *run) {
    struct instruments *wanted = &run->job.instruments;
    const int agents = run->job.system.graph.agents;
    wanted->traced = KEPT(bool, agents);
    if (option_is_set(run->options, OPTION_TRACE_AGENTS)) {
        mark_listed_agents(run->problem, run->options, OPTION_TRACE_AGENTS, wanted->traced);
    } else {
        memset(wanted->traced, true, (size_t)min_int(agents, USUAL_TRACED_AGENTS));
    }
    const char *rounds = option_text(run->options, OPTION_TRACE_ROUNDS);
    wanted->last_traced_round = INT64_MAX;
    if (rounds) {
        parse_span(rounds, &wanted->first_traced_round, &wanted->last_traced_round);
    }
    wanted->most_events = rounds ? MOST_EVENTS : USUAL_EVENTS;
}

void read_options(dcg_run *run) {
    const dcg_options *options = run->options;
    struct job *job = &run->job;
    take_problem(run);
    read_limits(job, options);
    read_parameters(job, options);
    read_model_of_time(run);
    job->seed = options_seed(options);
    job->timetable.hops =
        option_is(options, OPTION_HOPS, "n")
            ? job->system.graph.agents
            : (int)option_integer(options, OPTION_HOPS, run->problem->survey.hops);
    job->mapping.ranks = option_is(options, OPTION_ENGINE, "mpi") ? ranks_info().count : 1;
    job->mapping.thread_per_agent = option_is(options, OPTION_ENGINE, "threads");
    job->mapping.pthread_barrier = option_is(options, OPTION_BARRIER, "pthread");
    const bool profile = option_is(options, OPTION_PROFILE, "yes");
    job->instruments = (struct instruments){
        .full_history = run->keep & DCG_KEEP_HISTORY,
        .traffic = profile || run->keep & DCG_KEEP_ALL_TRAFFIC || job->links.radio.slot > 0 ||
                   (run->keep & DCG_KEEP_TRAFFIC && is_drawable(&job->system.graph)),
        .profile = profile,
        .accuracy = true,
        .largest_message = option_is_set(options, OPTION_BANDWIDTH)};
    read_settings(job, options);
    if (run->keep & DCG_KEEP_TRACE) {
        plan_trace(run);
    }
}

void choose_omega(dcg_run *run) {
    struct job *job = &run->job;
    const dcg_interpreted *own = solver_interpreter(job->solver);
    const double omega = has_omega(run)              ? option_real(run->options, OPTION_OMEGA, 0)
                         : own && !isnan(own->omega) ? own->omega
                         : run->provided & DCG_NEEDS_SPECTRUM
                             ? 2 / (run->bounds.low + run->bounds.high)
                             : 1;
    const double gamma = own && !isnan(own->gamma) ? own->gamma : omega;
    job->given[DCG_OMEGA] = omega;
    job->given[DCG_GAMMA] =
        job_has(job, DCG_TAKES_GAMMA) ? option_real(run->options, OPTION_GAMMA, gamma) : gamma;
}
