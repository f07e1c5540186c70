/* A run's life: set-up, repeated solves, and the result. */
#include "run/run.h"

#include "base/clock.h"
#include "engine/ranks.h"
#include "solver/registry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void read_settings(dcg_run *run, unsigned keep) {
    const dcg_options *options = run->options;
    const dcg_problem *problem = run->problem;
    const bool localization = problem_is_localization(problem);
    const bool profile = option_is(options, OPTION_PROFILE, "yes");
    job *work = &run->work;
    work->system = problem->system;
    work->known = problem->known;
    work->truth = localization ? problem->truth : NULL;
    work->components = problem->shape.components;
    work->component = problem->shape.component;

    work->test.tolerance = option_real(options, OPTION_TOL, localization ? 1e-12 : 1e-8);
    work->test.absolute = option_real(options, OPTION_ABS_TOL, 0);
    work->time_limit = option_real(options, OPTION_TIME_LIMIT, INFINITY);
    work->test.max_iterations = option_integer(options, OPTION_MAX_ITERATIONS,
                                               work->solver->traits & DCG_STOPS_ITSELF
                                                   ? 100 * (int64_t)work->system.unknowns + 100
                                                   : 1000000);
    work->times.hops = option_is(options, OPTION_HOPS, "n")
                           ? work->system.graph.agents
                           : (int)option_integer(options, OPTION_HOPS, problem->shape.hops);

    work->places.ranks = option_is(options, OPTION_ENGINE, "mpi") ? ranks_info().count : 1;
    work->places.thread_per_agent = option_is(options, OPTION_ENGINE, "threads");
    work->places.pthread_barrier = option_is(options, OPTION_BARRIER, "pthread");
    work->measure = (instruments){
        .full_history = keep & DCG_KEEP_HISTORY,
        .trace = keep & DCG_KEEP_TRACE,
        .traffic = profile || (keep & DCG_KEEP_TRAFFIC && is_drawable(&work->system.graph)),
        .profile = profile,
        .largest_message = option_is_set(options, OPTION_BANDWIDTH)};
}

static bool find_spectrum(dcg_run *run, bool scaled, dcg_error *error) {
    const dcg_solver *solver = run->work.solver;
    run->has_spectrum = true;
    if (!spectrum_find(&run->bounds, &run->work.system, scaled ? OF_SCALED_SYSTEM : OF_SYSTEM,
                       error)) {
        return false;
    }
    return run->bounds.positive_definite ||
           FAIL_AS(error, DCG_NOT_APPLICABLE,
                   "%s needs a positive definite matrix, and this one is %s (its eigenvalues run "
                   "from %.3g to %.3g); try dcg%s",
                   solver->name,
                   run->bounds.low < -1e-12 * run->bounds.high ? "indefinite"
                                                               : "singular to working precision",
                   run->bounds.low, run->bounds.high,
                   solver->traits & DCG_TAKES_OMEGA ? ", or give --omega" : "");
}

static bool find_parameters(dcg_run *run, dcg_error *error) {
    const dcg_options *options = run->options;
    const unsigned traits = run->work.solver->traits;
    const bool omega_set = traits & DCG_TAKES_OMEGA && option_is_set(options, OPTION_OMEGA);
    const bool scaled =
        traits & DCG_TAKES_PRECONDITION && option_is(options, OPTION_PRECONDITION, "diagonal");
    if (traits & DCG_NEEDS_SPECTRUM && !omega_set && !find_spectrum(run, scaled, error)) {
        return false;
    }
    double *given = run->work.given;
    given[DCG_LAMBDA_MIN] = run->has_spectrum ? run->bounds.low : (double)NAN;
    given[DCG_LAMBDA_MAX] = run->has_spectrum ? run->bounds.high : (double)NAN;
    given[DCG_OMEGA] = run->has_spectrum ? 2 / (run->bounds.low + run->bounds.high) : 1;
    given[DCG_OMEGA] = omega_set ? option_real(options, OPTION_OMEGA, 0) : given[DCG_OMEGA];
    given[DCG_GAMMA] = traits & DCG_TAKES_GAMMA
                           ? option_real(options, OPTION_GAMMA, given[DCG_OMEGA])
                           : given[DCG_OMEGA];
    given[DCG_PRECONDITIONED] = scaled;
    given[DCG_REDUCTION_ROUNDS] =
        run->work.solver->reduced_values ? 2 * run->work.times.height : (double)NAN;
    given[DCG_PRODUCT_ROUNDS] = run->work.system.normal ? 2 : 1;
    return true;
}

static bool set_up(dcg_run *run, const dcg_options *options, unsigned keep, dcg_error *error) {
    const int64_t began = now_ns();
    const char *name = option_text(options, OPTION_SOLVER);
    const int repeats = (int)option_integer(options, OPTION_REPEAT, 1);
    run->remaining = repeats > 1 ? repeats + 1 : 1;
    run->options = dcg_options_new(options);
    run->samples = ARENA_NEW(&run->memory, double, repeats);
    if (!run->options || !run->samples) {
        return OUT_OF_MEMORY(error);
    }
    run->work.solver = solver_named(name);
    if (!run->work.solver) {
        return FAIL(error, "there is no solver '%s'; `dcgbench list` shows them", name);
    }
    read_settings(run, keep);
    const bool ok = admit_run(run, error) && plan_timetable(run, error) &&
                    find_parameters(run, error) && plan_layout(run, error);
    run->setup_seconds = run->problem->seconds + seconds_from_ns(now_ns() - began);
    return ok;
}

dcg_run *dcg_run_new(const dcg_problem *problem, const dcg_options *options, unsigned keep,
                     dcg_error *error) {
    dcg_run *run = NEW(dcg_run, 1);
    if (!run) {
        (void)OUT_OF_MEMORY(error);
        return NULL;
    }
    run->problem = problem;
    if (!set_up(run, options, keep, error)) {
        dcg_run_free(run);
        return NULL;
    }
    return run;
}

void dcg_run_free(dcg_run *run) {
    if (run) {
        json_decref(run->json);
        arena_free(&run->result.memory);
        arena_free(&run->memory);
        dcg_options_free(run->options);
        free(run);
    }
}

int dcg_run_remaining(const dcg_run *run) {
    return run->remaining;
}

/* Takes over `latest` as the run's result. */
static bool adopt(dcg_run *run, outcome *latest, dcg_error *error) {
    run->setup_seconds += run->json ? 0 : seconds_from_ns(latest->startup_ns);
    json_decref(run->json);
    run->json = NULL;
    arena_free(&run->result.memory);
    run->result = *latest;
    latest->memory = (arena){0};

    /* The warm-up's time stands until a timed solve replaces it. */
    run->samples[0] = seconds_from_ns(latest->ns);
    run->sample_count = 0;
    if (!assess_solution(&run->check, run, error)) {
        return false;
    }
    run->result.history[run->result.samples - 1].residual = run->check.residual;
    run->json = describe_result(run);
    return run->json || OUT_OF_MEMORY(error);
}

static bool add_sample(dcg_run *run, const outcome *latest, dcg_error *error) {
    if (memcmp(latest->phases, run->result.phases, sizeof latest->phases) != 0 ||
        solution_digest(&run->work.system, latest->x) != run->check.digest) {
        return FAIL_AS(error, DCG_SOLVER_FAULT, "solver %s gave a different result when repeated",
                       run->work.solver->name);
    }
    run->samples[run->sample_count++] = seconds_from_ns(latest->ns);
    return json_object_set_new(run->json, "seconds", describe_seconds(run)) == 0 ||
           OUT_OF_MEMORY(error);
}

bool dcg_run_solve(dcg_run *run, dcg_watch watch, void *context, dcg_error *error) {
    if (run->remaining == 0) {
        return FAIL(error, "the run has already been solved as often as \"repeat\" asks");
    }
    job work = run->work;
    if (run->json) {
        work.measure = (instruments){0};
    }
    outcome *latest = NEW(outcome, 1);
    if (!latest) {
        return OUT_OF_MEMORY(error);
    }
    bool ok = lead_solve(&work, (watchman){watch, context}, latest, error);
    if (ok && (!run->json || latest->halted)) {
        run->work.measure = work.measure;
        ok = adopt(run, latest, error);
    } else if (ok) {
        ok = add_sample(run, latest, error);
    }
    run->remaining = ok && !latest->halted ? run->remaining - 1 : 0;
    arena_free(&latest->memory);
    free(latest);
    return ok;
}

double dcg_run_number(const dcg_run *run, const char *field) {
    const json_t *value = json_object_get(run->json, field);
    value = json_is_object(value) ? json_object_get(value, "median") : value;
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

const char *dcg_run_string(const dcg_run *run, const char *field) {
    return json_string_value(json_object_get(run->json, field));
}

double dcg_run_value(const dcg_run *run, int agent, int column) {
    const equations *system = &run->work.system;
    if (!run->json || agent < 0 || agent >= system->graph.agents || column < 0 ||
        column >= system->columns) {
        return NAN;
    }
    const int at = agent * system->columns + column;
    if (!problem_is_localization(run->problem)) {
        return equations_unknown(system, agent) >= 0 ? run->result.x[at] : (double)NAN;
    }
    const role kind = problem_role(run->problem, agent);
    return kind == ROLE_ANCHOR ? run->problem->positions[at]
           : kind == ROLE_FREE ? run->result.x[at] + run->problem->origin[column]
                               : (double)NAN;
}
