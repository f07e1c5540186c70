/* A run's result as JSON. docs/results.md describes the fields. */
#include "run/result.h"

#include "judge/judge.h"
#include "prepare/prepare.h"
#include "solver/description.h"

#include <math.h>

static void put_network(json_t **json, const dcg_run *run) {
    const dcg_problem *problem = run->problem;
    const equations *system = &run->job.system;
    json_put(json, "agents", json_integer(system->graph.agents));
    json_put(json, "links", json_integer(network_arcs(&system->graph) / 2));
    json_put(json, "components", json_integer(problem->survey.components));
    json_put(json, "hops", json_integer(problem->survey.hops));
    json_put(json, "hops_exact", json_boolean(problem->survey.hops_exact));
    json_put(json, "unknowns", json_integer(system->unknowns));
    json_put(json, "columns", json_integer(system->columns));
    json_t *inputs = json_object();
    for (int option = 0; option < OPTION_COUNT; option++) {
        const char *hash = problem->input_hash[option].digits;
        if (*hash) {
            json_put(&inputs, option_table[option].shown.name, json_pack("{ss}", "hash", hash));
        }
    }
    json_put(json, "inputs", inputs);
}

/* The global knowledge that the agents were given, and the parameters of the run. */
static void put_givens(json_t **json, const dcg_run *run) {
    const struct job *job = &run->job;
    json_t *given = json_array();
    json_t *used = json_pack("{sf sI}", "tol", job->test.tolerance, "max_iterations",
                             (json_int_t)job->test.max_iterations);
    describe_traits(run, &given, &used);
    if (problem_has_moved_origin(run->problem)) {
        json_push(&given, json_string("origin"));
        json_put(&used, "origin", json_from_reals(run->problem->origin, run->problem->dimension));
    }
    if (job->solver->traits & DCG_TAKES_OMEGA) {
        json_put(&used, "omega", json_from_real(job->given[DCG_OMEGA]));
    }
    for (int k = 0; k < solver_setting_count(job->solver); k++) {
        json_put(&used, job->solver->settings[k].name, json_from_real(job->settings[k]));
    }
    json_put(json, "given", given);
    json_put(json, "parameters", used);
}

static void put_cost(json_t **json, cost spent) {
    json_put(json, "rounds", json_integer(spent.rounds));
    json_put(json, "messages", json_integer(spent.messages));
    json_put(json, "bytes", json_integer(spent.bytes));
}

const char *phase_name(const dcg_run *run, int phase) {
    if (phase >= DCG_MAX_PHASES) {
        return phase == PHASE_DISTANCES ? "set-up distances"
               : phase == PHASE_COLUMNS ? "set-up columns"
                                        : "waiting for links";
    }
    return run->job.solver->phases[phase];
}

/* Set-up comes first. */
static int phase_at(int place) {
    return place == PHASE_LATE ? place : (place + DCG_MAX_PHASES) % PHASE_LATE;
}

static bool is_used(const dcg_run *run, int phase) {
    return run->outcome.phases[phase].rounds || run->outcome.phases[phase].bytes;
}

int phase_shown(const dcg_run *run, int phase) {
    for (int k = 0; !is_used(run, phase) && k < PHASE_LATE; k++) {
        phase = is_used(run, phase_at(k)) ? phase_at(k) : phase;
    }
    return phase;
}

static json_t *describe_phases(const dcg_run *run) {
    json_t *phases = json_object();
    for (int k = 0; k < PHASE_COUNT; k++) {
        const int phase = phase_at(k);
        if (is_used(run, phase)) {
            json_t *one = json_object();
            put_cost(&one, run->outcome.phases[phase]);
            if (links_are_unsteady(&run->job.links)) {
                json_put(&one, "lost", json_integer(run->outcome.phases[phase].lost));
            }
            if (run->job.instruments.profile) {
                json_put(&one, "seconds", json_real(phase_seconds(run, phase, IN_STEPS, IDLE)));
            }
            json_put(&phases, phase_name(run, phase), one);
        }
    }
    return phases;
}

static void put_accuracy(json_t **json, const dcg_run *run) {
    json_put(json, "residual", json_from_real(run->check.residual));
    json_put(json, "error", json_from_real(run->check.error));
    json_put(json, "error_estimate", json_from_real(run->check.error_estimate));
    if (run->job.system.normal && job_is_by_equations(&run->job)) {
        json_put(json, "least_squares_residual", json_from_real(run->check.row_residual));
    }
    job_kind(&run->job)->describe(json, run);
    json_put(json, "digest", json_string(hash_as_text(run->check.digest).digits));
}

static void put_words(json_t **json, const dcg_run *run) {
    static const char *const keys[DOUBT_COUNT] = {[DOUBT_ERROR] = "error",
                                                  [DOUBT_POSITIONS] = "positions",
                                                  [DOUBT_ESTIMATE] = "error_estimate",
                                                  [DOUBT_FOLD] = "fold",
                                                  [DOUBT_MIRROR] = "mirror",
                                                  [DOUBT_MOVED] = "moved"};
    const struct kind *kind = job_kind(&run->job);
    notes warnings = {0};
    warn_of_machine(run, &warnings);
    warn_of_trace(run, &warnings);
    json_t *doubts = json_object();
    for (doubt k = 0; k < DOUBT_COUNT; k++) {
        const int before = warnings.count;
        if (kind->doubts[k] && has_converged(run)) {
            kind->doubts[k](run, &warnings);
        }
        json_put(&doubts, keys[k], json_boolean(warnings.count > before));
    }
    json_put(json, "advice", run->advice[0] ? json_from_text(run->advice) : json_null());
    json_t *list = json_array();
    for (int k = 0; k < warnings.count; k++) {
        json_push(&list, json_from_text(warnings.text[k]));
    }
    json_put(json, "warnings", list);
    json_put(json, "doubts", doubts);
}

static void put_radio(json_t **json, const dcg_run *run) {
    const network *graph = &run->job.system.graph;
    const radio *chip = &run->job.links.radio;
    double busiest = 0;
    for (int i = 0; i < graph->agents; i++) {
        busiest = fmax(busiest, joules_of(run, i));
    }
    json_t *parts = json_pack("{sI sf sf sf}", "frame", (json_int_t)run->job.links.frame, "slot",
                              chip->slot, "send", chip->send, "receive", chip->receive);
    if (run->job.links.broadcast || strstr(option_text(run->options, OPTION_RADIO), "broadcast")) {
        json_put(&parts, "broadcast-send", json_real(chip->broadcast_send));
        json_put(&parts, "broadcast-receive", json_real(chip->broadcast_receive));
    }
    json_put(json, "radio", parts);
    json_put(json, "joules", json_from_real(modelled_joules(run, outcome_end(&run->outcome))));
    json_put(json, "busiest_joules", json_from_real(busiest));
}

static void put_time_and_place(json_t **json, const dcg_run *run) {
    const dcg_options *options = run->options;
    const struct outcome *outcome = &run->outcome;
    put_seconds(json, run);
    json_put(json, "setup_seconds", json_real(run->setup_seconds));
    if (!isnan(run->round_seconds)) {
        json_put(json, "modelled_seconds",
                 json_from_real(modelled_seconds(run, outcome_end(outcome))));
    }
    if (run->job.links.radio.slot > 0) {
        put_radio(json, run);
    }
    json_t *cpus = json_array();
    for (int cpu = 0; cpu < MAX_CPUS; cpu++) {
        if (outcome->usage.on_cpu[cpu]) {
            json_push(&cpus, json_integer(cpu));
        }
    }
    json_put(json, "pinned", json_boolean(outcome->usage.unpinned == 0));
    json_put(json, "cpus", cpus);
    json_put(json, "workers", json_integer(run->job.mapping.cores));
    if (option_is(options, OPTION_ENGINE, "mpi")) {
        json_put(json, "ranks", json_integer(run->job.mapping.ranks));
        json_put(json, "cross_rank_bytes", json_integer(outcome->usage.crossed_bytes));
    }
}

json_t *describe_result(const dcg_run *run) {
    const dcg_solver *solver = run->job.solver;
    /* First, since it may end the task. */
    json_t *profile = run->job.instruments.profile ? describe_profile(run) : NULL;
    json_t *json =
        json_pack("{ss ss ss}", "solver", solver->name, "engine",
                  option_text(run->options, OPTION_ENGINE), "problem", run->problem->kind);
    put_network(&json, run);
    json_put(&json, "stop", json_string(stop_reason(run)));
    json_put(&json, "stopped_by",
             json_string(solver->traits & DCG_STOPS_ITSELF ? "agents" : "observer"));
    put_givens(&json, run);
    json_put(&json, "iterations", json_integer(run->outcome.iterations));
    put_cost(&json, outcome_total(&run->outcome));
    json_put(&json, "lost", json_integer(outcome_total(&run->outcome).lost));
    json_put(&json, "on_loss", json_string(goes_on_stale(&run->job) ? "stale" : "resend"));
    if (run->job.links.broadcast) {
        json_put(&json, "broadcasts", json_integer(outcome_end(&run->outcome)->air.broadcasts));
        json_put(&json, "receptions", json_integer(outcome_end(&run->outcome)->air.receptions));
    }
    if (option_is_set(run->options, OPTION_SLOW)) {
        json_put(&json, "slow_agents", json_integer(run->job.links.slow_agents));
    }
    put_changes(&json, run);
    json_put(&json, "phases", describe_phases(run));
    put_accuracy(&json, run);
    put_words(&json, run);
    put_time_and_place(&json, run);
    if (run->job.instruments.profile) {
        json_put(&json, "profile", profile);
    }
    json_put(&json, "history", describe_history(run));
    if (run->outcome.traffic && is_drawable(&run->job.system.graph)) {
        json_put(&json, "traffic", describe_traffic(run));
    }
    if (run->outcome.trails) {
        json_put(&json, "trails", describe_trails(run));
    }
    return json;
}
