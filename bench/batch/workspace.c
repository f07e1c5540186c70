#include "batch/workspace.h"

#include "batch/hints.h"
#include "plan/sweep.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/signals.h"

#include <string.h>

static const double FIRST_LOOK_SECONDS = 0.1;

typedef struct {
    workspace *space;
    const json_t *planned;
    dcg_run **run;
    run_listener listener;
    dcg_error *error;

    double began, next_look; /* at the rate of convergence, each time the solve's age doubles */
    progress_point last_look;
} active_task;

static void tell(const active_task *now, run_event event) {
    now->listener.hear(now->listener.context, &event);
}

/* Takes over `text`, and tells nothing if that is NULL. */
static void tell_text(const active_task *now, run_event_kind kind, char *text) {
    if (text) {
        tell(now, (run_event){kind, .text = text});
    }
    free(text);
}

static task_outcome tell_error(const active_task *now, run_event_kind kind) {
    tell(now, (run_event){kind, .text = now->error->message});
    return kind == RUN_FAILED ? TASK_FAILED : kind == RUN_AT_FAULT ? TASK_AT_FAULT : TASK_CLOSED;
}

/* ---- Set-up ---- */

/* A localization in which one solver can place nobody may suit another. */
static bool make_problem(workspace *space, dcg_error *error) {
    for (size_t k = 0; !space->problem && k < json_array_size(space->plan); k++) {
        const json_t *values = json_object_get(json_array_get(space->plan, k), "options");
        dcg_options *options = options_try(values, error);
        const bool ready = options && (!options_add_arrays || options_add_arrays(options, error));
        space->problem = ready ? dcg_problem_new(options, error) : NULL;
        dcg_options_free(options);
        if (!json_object_get(values, "anchors")) {
            break;
        }
    }
    return space->problem != NULL;
}

static char *inputs_of(const dcg_problem *problem) {
    json_t *inputs = json_object();
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        const char *hash = dcg_problem_input_hash(problem, option->name);
        if (hash) {
            json_object_set_new(inputs, option->name, json_pack("{ss}", "hash", hash));
        }
    }
    char *text = must_have(json_dumps(inputs, 0));
    json_decref(inputs);
    return text;
}

static task_outcome read_problem(const active_task *now) {
    if (!make_problem(now->space, now->error)) {
        return tell_error(now, RUN_FAILED);
    }
    for (int k = 0; dcg_problem_note(now->space->problem, k); k++) {
        tell(now, (run_event){RUN_NOTE, .text = dcg_problem_note(now->space->problem, k)});
    }
    tell_text(now, RUN_INPUTS, inputs_of(now->space->problem));
    return TASK_LEFT_OPEN;
}

static task_outcome tell_failure(const active_task *now) {
    return tell_error(now, now->error->kind == DCG_SOLVER_FAULT     ? RUN_AT_FAULT
                           : now->error->kind == DCG_NOT_APPLICABLE ? RUN_SKIPPED
                                                                    : RUN_FAILED);
}

static task_outcome open_run(const active_task *now, unsigned keep) {
    dcg_options *options = make_problem(now->space, now->error)
                               ? options_try(json_object_get(now->planned, "options"), now->error)
                               : NULL;
    if (!options) {
        return tell_error(now, RUN_FAILED);
    }
    *now->run = dcg_run_new(now->space->problem, options, keep, now->error);
    dcg_options_free(options);
    return *now->run && dcg_run_name(*now->run, text_at(now->planned, "variant"),
                                     (int)(now->run - now->space->runs), now->error)
               ? TASK_LEFT_OPEN
               : tell_failure(now);
}

/* ---- Solving ---- */

static void close_run(const active_task *now) {
    dcg_run_free(*now->run);
    *now->run = NULL;
}

/* NULL if the run has no such part, as a repeat that is stopped has no trace. */
static char *part_as_text(const dcg_run *run, dcg_run_part part) {
    char *text = NULL;
    size_t size = 0;
    dcg_error error = {0};
    FILE *stream = must_have(open_memstream(&text, &size));
    const bool written = dcg_run_write(run, part, stream, &error);
    must_close_text(stream, &text);
    if (!written && error.kind == DCG_NOT_APPLICABLE) {
        free(text);
        return NULL;
    }
    return must_have(written ? text : NULL);
}

/* Freeing the run comes first, because that is often where a damaged heap shows. */
static task_outcome hand_over(const active_task *now, run_event_kind kind, unsigned wanted) {
    run_event event = {.kind = kind};
    char *parts[RUN_PARTS] = {0};
    for (dcg_run_part part = 0; part < (int)RUN_PARTS; part++) {
        if (part == DCG_RESULT_JSON || wanted & 1U << part) {
            event.parts[part] = parts[part] = part_as_text(*now->run, part);
        }
    }
    close_run(now);
    tell(now, event);
    for (int part = 0; part < RUN_PARTS; part++) {
        free(parts[part]);
    }
    return TASK_CLOSED;
}

static bool watch(void *context, long long iterations, double residual) {
    active_task *now = context;
    if (iterations == DCG_FACTORING) {
        now->began = seconds_elapsed();
        tell(now, (run_event){.kind = RUN_SETTING_UP});
        return !signals_interrupted();
    }
    const double age = seconds_elapsed() - now->began;
    tell(now,
         (run_event){RUN_SOLVING, .iterations = iterations, .residual = residual, .seconds = age});
    if (age >= now->next_look) {
        const progress_point reached = {(double)iterations, residual};
        tell_text(now, RUN_SOLVER_HINT,
                  hint_at_solver(now->planned, *now->run, now->last_look, reached));
        now->last_look = reached;
        now->next_look = 2 * age;
    }
    return !signals_interrupted();
}

static task_outcome solve_once(active_task *now, unsigned parts) {
    tell_text(now, RUN_ENGINE_HINT, hint_at_engine(now->planned, *now->run));
    tell(now, (run_event){RUN_SOLVING, .residual = 1});
    now->began = seconds_elapsed();
    now->next_look = FIRST_LOOK_SECONDS;
    if (!dcg_run_solve(*now->run, watch, now, now->error)) {
        close_run(now);
        return tell_failure(now);
    }
    tell(now, (run_event){.kind = RUN_SOLVED_ONCE});
    if (strcmp(dcg_run_string(*now->run, "stop"), "interrupted") == 0) {
        return TASK_INTERRUPTED;
    }
    return dcg_run_remaining(*now->run) > 0 ? TASK_LEFT_OPEN : hand_over(now, RUN_FINISHED, parts);
}

task_outcome workspace_do(workspace *space, task work, run_listener listener, dcg_error *error) {
    space->runs = space->runs ? space->runs : NEW(dcg_run *, json_array_size(space->plan));
    active_task now = {space, json_array_get(space->plan, work.run), &space->runs[work.run],
                       listener, .error = error};
    switch (work.kind) {
    case TASK_READ:
        return read_problem(&now);
    case TASK_OPEN:
        return open_run(&now, work.keep);
    case TASK_FORECAST:
        tell(&now,
             (run_event){RUN_FORECAST, .memory_share = dcg_run_forecast(*now.run, "memory_share")});
        return TASK_LEFT_OPEN;
    case TASK_SOLVE:
        return solve_once(&now, work.parts);
    case TASK_CUT_SHORT:
        break;
    }
    if (dcg_run_string(*now.run, "stop")) {
        return hand_over(&now, RUN_CUT_SHORT, work.parts);
    }
    close_run(&now);
    return TASK_CLOSED;
}

void workspace_clear(workspace *space) {
    for (size_t k = 0; space->runs && k < json_array_size(space->plan); k++) {
        dcg_run_free(space->runs[k]);
    }
    free(space->runs);
    dcg_problem_free(space->problem);
    json_decref(space->plan);
    *space = (workspace){0};
}
