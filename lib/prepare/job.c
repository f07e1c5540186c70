/* From a run's options to its job. */
#include "base/number.h"
#include "engine/ranks.h"
#include "prepare/prepare.h"
#include "solver/description.h"

#include <math.h>

/* Why a solver that accepts the layouts `taken` is refused for `layout`, and what to try. */
static const char *other_solvers(unsigned layout, unsigned taken) {
    if (layout == DCG_FOR_SHARED) {
        return "does not work with shared unknowns. Try extra, admm or shared-cg";
    }
    if (layout == DCG_FOR_BLOCKS) {
        return "does not work with blocks. Try block-cg, block-jacobi or block-gauss-seidel";
    }
    return taken & DCG_FOR_SHARED ? "is for shared unknowns (--graph with --matrix, or --problem "
                                    "average). For this problem, try admm or dcg"
                                  : "is for blocks. Add --blocks P to a Laplacian or a square "
                                    "system, or try dcg or jacobi";
}

static bool check_layout(const struct job *job, dcg_error *error) {
    const unsigned layout = job_kind(job)->layout ? job_kind(job)->layout : DCG_FOR_ROWS;
    const unsigned taken = solver_layouts(job->solver);
    return taken & layout || FAIL_AS(error, DCG_NOT_APPLICABLE, "%s %s", job->solver->name,
                                     other_solvers(layout, taken));
}

static bool take_problem(dcg_run *run, dcg_error *error) {
    const dcg_problem *problem = run->problem;
    struct job *job = &run->job;
    while (!job_kind(job)->is_wanted(problem, job->solver)) {
        job->kind++;
    }
    job->system = problem->system;
    job->components = problem->survey.components;
    job->component = problem->survey.component;
    job->truth = problem_undivided(problem)->truth;
    job->links = problem->links;
    job->stale = goes_on_stale(job) && links_are_unsteady(&job->links);
    return check_layout(job, error) && (!job_kind(job)->deal || job_kind(job)->deal(run, error));
}

static void read_limits(struct job *job, const dcg_options *options) {
    const int64_t iterations = job_has(job, DCG_STOPS_ITSELF | DCG_KRYLOV)
                                   ? 100 * (int64_t)job->system.unknowns + 100
                                   : 1000000;
    job->test = (stop_test){option_real(options, OPTION_TOL, job_kind(job)->tolerance),
                            option_real(options, OPTION_ABS_TOL, 0),
                            option_integer(options, OPTION_MAX_ITERATIONS, iterations)};
    job->time_limit = option_real(options, OPTION_TIME_LIMIT, INFINITY);
}

static bool read_settings(struct job *job, const dcg_options *options, dcg_error *error) {
    for (int k = 0; k < DCG_MAX_SETTINGS; k++) {
        job->settings[k] = NAN;
    }
    for (int k = 0; k < solver_setting_count(job->solver); k++) {
        const dcg_setting *setting = &solver_extension(job->solver)->settings[k];
        const char *text = dcg_options_in_effect(options, setting->name);
        double *value = &job->settings[k];
        if (!parse_real(text, value) || *value < setting->least || *value > setting->most) {
            return FAIL(error, "the setting %s of %s must be from %g to %g, not '%s'",
                        setting->name, job->solver->name, setting->least, setting->most, text);
        }
    }
    return true;
}

bool read_options(dcg_run *run, unsigned keep, dcg_error *error) {
    const dcg_options *options = run->options;
    struct job *job = &run->job;
    if (!take_problem(run, error)) {
        return false;
    }
    read_limits(job, options);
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
        .full_history = keep & DCG_KEEP_HISTORY,
        .trace = keep & DCG_KEEP_TRACE,
        .traffic = profile || job->links.radio.slot > 0 ||
                   (keep & DCG_KEEP_TRAFFIC && is_drawable(&job->system.graph)),
        .profile = profile,
        .accuracy = true,
        .largest_message = option_is_set(options, OPTION_BANDWIDTH)};
    return read_settings(job, options, error);
}

static bool find_spectrum(dcg_run *run, bool scaled, dcg_error *error) {
    run->has_spectrum = true;
    return spectrum_find(&run->bounds, run_equations(run), scaled ? OF_SCALED_SYSTEM : OF_SYSTEM,
                         error);
}

bool find_parameters(dcg_run *run, dcg_error *error) {
    const dcg_options *options = run->options;
    struct job *job = &run->job;
    const bool omega_set = job_has(job, DCG_TAKES_OMEGA) && option_is_set(options, OPTION_OMEGA);
    const bool scaled =
        job_has(job, DCG_TAKES_PRECONDITION) && option_is(options, OPTION_PRECONDITION, "diagonal");
    if (job_has(job, DCG_NEEDS_SPECTRUM) && !omega_set && !find_spectrum(run, scaled, error)) {
        return false;
    }
    double *given = job->given;
    given[DCG_LAMBDA_MIN] = run->has_spectrum ? run->bounds.low : (double)NAN;
    given[DCG_LAMBDA_MAX] = run->has_spectrum ? run->bounds.high : (double)NAN;
    given[DCG_OMEGA] = run->has_spectrum ? 2 / (run->bounds.low + run->bounds.high) : 1;
    const dcg_interpreted *own = solver_interpreter(job->solver);
    given[DCG_OMEGA] = own && !isnan(own->omega) ? own->omega : given[DCG_OMEGA];
    given[DCG_OMEGA] = omega_set ? option_real(options, OPTION_OMEGA, 0) : given[DCG_OMEGA];
    const double gamma = own && !isnan(own->gamma) ? own->gamma : given[DCG_OMEGA];
    given[DCG_GAMMA] =
        job_has(job, DCG_TAKES_GAMMA) ? option_real(options, OPTION_GAMMA, gamma) : gamma;
    given[DCG_PRECONDITIONED] = scaled;
    given[DCG_REDUCTION_ROUNDS] =
        solver_uses_tree(job->solver) ? 2 * job->timetable.height : (double)NAN;
    given[DCG_PRODUCT_ROUNDS] = job_is_normal(job) ? 2 : 1;
    given[DCG_LEAST_SQUARES] = job->system.normal;
    given[DCG_HOPS] = solver_uses_hops(job->solver) ? job->timetable.hops : (double)NAN;
    given[DCG_SHARED] = job_is_shared(job);
    given[DCG_GRAM_ORDER] = job_gram_order(job);
    given[DCG_BLOCKS] = job_has_blocks(job);
    given[DCG_LEVELS] = job->timetable.levels;
    given[DCG_LIPSCHITZ] = NAN;
    return !job_is_shared(job) || !job_has(job, DCG_NEEDS_LIPSCHITZ) ||
           spectrum_lipschitz(&given[DCG_LIPSCHITZ], &job->shared, job->system.graph.agents, error);
}
