/* A run's life: set-up, repeated solves, and the result. */
#include "base/clock.h"
#include "judge/judge.h"
#include "prepare/prepare.h"
#include "run/interpreter.h"
#include "run/result.h"
#include "run/service.h"

static void take_solver(dcg_run *run) {
    const char *name = option_text(run->options, OPTION_SOLVER);
    const solver_entry *named = solver_named(name);
    ENSURE(named, "there is no solver '%s'. `dcgbench list` shows the solvers", name);
    run->behaviour = named->behaviour;
    run->job.solver = named->solver;
    run->job.compiled = named->compiled;
    run->job.start_loop = named->start_loop;
    run->job.built_in = !named->registered;
    run->job.plain_steps = named->plain_steps;
    if (job_has(&run->job, DCG_INTERPRETED)) {
        interpreter_admit(run);
    }
}

static void set_up(void *context) {
    dcg_run *run = context;
    const int repeats = (int)option_integer(run->options, OPTION_REPEAT, 1);
    run->remaining = repeats > 1 ? repeats + 1 : 1;
    run->timings.wall = KEPT(double, repeats);
    run->timings.cpu = KEPT(double, repeats);
    take_solver(run);
    read_options(run);
    admit_run(run);
    provide_traits(run, BEFORE_MAPPING);
    ask_sizes(&run->job);
    plan_mapping(run);
    scratch_release(NULL); /* or it would count as memory in use */
    provide_traits(run, AFTER_MAPPING);
    TRY(check_memory, run, &run->job);
    provide_traits(run, ONCE_IT_FITS);
    if (run->provided & DCG_NEEDS_SPECTRUM && !run->bounds.positive_definite) {
        refuse_spectrum(run);
    }
    choose_omega(run);
    if (job_has(&run->job, DCG_INTERPRETED)) {
        interpreter_withhold(run);
    }
}

dcg_run *dcg_run_new(const dcg_problem *problem, const dcg_options *options, unsigned keep,
                     dcg_error *error) {
    const int64_t began = now_ns();
    dcg_run *run = NEW(dcg_run, 1);
    if (run) {
        run->problem = problem;
        run->options = dcg_options_new(options);
        run->keep = keep;
    }
    if (!((run && run->options) || OUT_OF_MEMORY(error)) ||
        !run_task(set_up, run, &run->memory, error)) {
        dcg_run_free(run);
        return NULL;
    }
    run->setup_seconds = problem->seconds + seconds_from_ns(now_ns() - began);
    return run;
}

void dcg_run_free(dcg_run *run) {
    if (run) {
        json_decref(run->json);
        arena_free(&run->outcome.memory);
        owned_free(&run->memory);
        free(run->variant);
        dcg_options_free(run->options);
        free(run);
    }
}

int dcg_run_remaining(const dcg_run *run) {
    return run->remaining;
}

static void forget_timings(dcg_run *run) {
    run->timings = (struct timings){.wall = run->timings.wall, .cpu = run->timings.cpu};
}

static void judge(void *context) {
    dcg_run *run = context;
    assess_solution(run);
    run->outcome.history[run->outcome.samples - 1].residual = run->check.residual;
    explain_stop(run);
    run->json = describe_result(run);
    ENSURE_MEMORY(run->json);
}

/* Takes over `latest` as the run's result. */
static bool adopt(dcg_run *run, struct outcome *latest, dcg_error *error) {
    run->setup_seconds += run->json ? 0 : seconds_from_ns(latest->startup_ns);
    json_decref(run->json);
    run->json = NULL;
    arena_free(&run->outcome.memory);
    run->outcome = *latest;
    latest->memory = (arena){0};

    forget_timings(run);
    timings_add(&run->timings, latest);
    run->is_timed_apart = false;
    return run_task(judge, run, &run->memory, error);
}

static bool add_sample(dcg_run *run, const struct outcome *latest, dcg_error *error) {
    if (memcmp(latest->phases, run->outcome.phases, sizeof latest->phases) != 0 ||
        solution_digest(&run->job, latest->x) != run->check.digest) {
        return FAIL_AS(error, DCG_SOLVER_FAULT, "solver %s gave a different result when repeated",
                       run->job.solver->name);
    }
    if (!run->is_timed_apart) {
        forget_timings(run); /* the warm-up's time stood until now */
    }
    run->is_timed_apart = true;
    timings_add(&run->timings, latest);
    put_seconds(&run->json, run);
    return run->json || OUT_OF_MEMORY(error);
}

typedef struct {
    const dcg_run *run;
    dcg_error *error;
} fault_target;

static void report_at_once(void *context, const incident *fault) {
    const fault_target *to = context;
    check_solver_fault(to->run, fault, &(incident){0}, to->error);
}

/* A stall that a later window proved is reported from where it began, by solving up to there. */
static bool solve(dcg_run *run, struct job *job, watcher caller, struct outcome *latest,
                  dcg_error *error) {
    /* Since set-up, other runs and earlier solves may have taken memory. */
    const bool ok = check_memory(run, job, error) && lead_solve(job, caller, latest, error) &&
                    check_solver_fault(run, &latest->fault, &latest->rival, error);
    if (!ok || !latest->stalled || !latest->stall.stuck || latest->halted || job->stalled_at ||
        latest->stall.flat_since == latest->iterations) {
        return ok;
    }
    job->stalled_at = run->job.stalled_at = latest->stall.flat_since;
    arena_free(&latest->memory);
    return solve(run, job, caller, latest, error);
}

/* A trace follows each message, and a profile must not time that. So the result comes from a
 * second solve, and only the events from the first. */
static bool solve_untraced(dcg_run *run, struct job job, watcher caller, struct outcome *latest,
                           dcg_error *error) {
    arena earlier = latest->memory;
    const trace_event *events = latest->events;
    const size_t count = latest->event_count;
    const int64_t last_round = latest->last_traced_round;
    latest->memory = (arena){0};
    job.instruments.traced = NULL;
    const bool ok =
        solve(run, &job, caller, latest, error) &&
        ((latest->events = ARENA_NEW(&latest->memory, trace_event, count)) || OUT_OF_MEMORY(error));
    if (ok) {
        memcpy(latest->events, events, count * sizeof *events);
        latest->event_count = count;
        latest->last_traced_round = last_round;
    }
    arena_free(&earlier);
    return ok;
}

bool dcg_run_solve(dcg_run *run, dcg_watch watch, void *context, dcg_error *error) {
    if (run->remaining == 0) {
        return FAIL(error, "the run has already been solved as often as \"repeat\" asks");
    }
    struct job job = run->job;
    if (run->json) {
        /* If a repeat is stopped it becomes the result, and a radio's joules come from traffic. */
        job.instruments = (struct instruments){.traffic = job.links.radio.slot > 0};
    }
    struct outcome latest = {0};
    const watcher caller = {watch,
                            context,
                            {report_at_once, &(fault_target){run, error}},
                            job_has(&job, DCG_INTERPRETED) ? interpreter_live : NULL,
                            run};
    bool ok = solve(run, &job, caller, &latest, error);
    if (ok && job.instruments.profile && job.instruments.traced &&
        !(latest.halted & HALT_INTERRUPTED)) {
        ok = solve_untraced(run, job, caller, &latest, error);
    }
    if (ok && (!run->json || latest.halted)) {
        run->job.instruments = job.instruments;
        ok = adopt(run, &latest, error);
    } else if (ok) {
        ok = add_sample(run, &latest, error);
    }
    run->remaining = ok && !run->outcome.halted ? run->remaining - 1 : 0;
    arena_free(&latest.memory);
    return ok;
}

static double least_iteration_rounds(const struct job *job) {
    if (job->solver->traits & DCG_STOPS_ITSELF) {
        return NAN;
    }
    return job->timetable.level ? job->timetable.levels : job->given[DCG_PRODUCT_ROUNDS];
}

double dcg_run_forecast(const dcg_run *run, const char *field) {
    const struct job *job = &run->job;
    if (strcmp(field, "memory_share") == 0) {
        const memory_use now = memory_now();
        return run->memory_needed / fmax(now.limit - now.held, 1);
    }
    return !strcmp(field, "agents")             ? job->system.graph.agents
           : !strcmp(field, "tol")              ? job->test.tolerance
           : !strcmp(field, "max_iterations")   ? (double)job->test.max_iterations
           : !strcmp(field, "iteration_rounds") ? least_iteration_rounds(job)
                                                : (double)NAN;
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
    if (!run->json || agent < 0 || agent >= run->job.layout.answers || column < 0 ||
        column >= run->job.layout.answer_size) {
        return NAN;
    }
    return job_kind(&run->job)->value(run, agent, column);
}
