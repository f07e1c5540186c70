#include "batch/workspace.h"

#include "batch/hints.h"
#include "plan/sweep.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/process.h"

#include <string.h>

static const double FIRST_LOOK_SECONDS = 0.1;

typedef struct {
    workspace *space;
    const json_t *planned;
    dcg_run **run;
    run_extras wanted;
    run_listener listener;
    dcg_error *error;

    double began, next_look; /* at the rate of convergence, each time the solve's age doubles */
    progress_point last_look;
} active_task;

static run_event_kind tell(const active_task *now, run_event event) {
    now->listener.hear(now->listener.context, &event);
    return event.kind;
}

/* ---- Set-up ---- */

/* A localization in which one solver can place nobody may suit another. */
static bool make_problem(workspace *space, dcg_error *error) {
    for (size_t k = 0; !space->problem && k < json_array_size(space->plan); k++) {
        const json_t *values = json_object_get(json_array_get(space->plan, k), "options");
        space->problem = problem_try(values, error);
        if (!json_object_get(values, "anchors")) {
            break;
        }
    }
    return space->problem != NULL;
}

static char *inputs_of(const dcg_problem *problem) {
    json_auto_t *inputs = json_object();
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        const char *hash = dcg_problem_input_hash(problem, option->name);
        if (hash) {
            json_object_set_new(inputs, option->name, json_pack("{ss}", "hash", hash));
        }
    }
    return must_have(json_dumps(inputs, 0));
}

static run_event_kind tell_of_problem(const active_task *now) {
    for (int k = 0; dcg_problem_note(now->space->problem, k); k++) {
        tell(now, (run_event){RUN_NOTE, .text = dcg_problem_note(now->space->problem, k)});
    }
    AUTO_FREE char *inputs = inputs_of(now->space->problem);
    return tell(now, (run_event){RUN_PROBLEM_READ, .text = inputs});
}

static run_event_kind tell_failure(const active_task *now) {
    const run_event_kind kind = now->error->kind == DCG_SOLVER_FAULT     ? RUN_AT_FAULT
                                : now->error->kind == DCG_NOT_APPLICABLE ? RUN_SKIPPED
                                                                         : RUN_FAILED;
    return tell(now, (run_event){kind, .text = now->error->message});
}

static run_event_kind open_run(const active_task *now) {
    AUTO_FREE_OPTIONS dcg_options *options =
        options_try(json_object_get(now->planned, "options"), now->error);
    *now->run =
        options ? dcg_run_new(now->space->problem, options, now->wanted.keep, now->error) : NULL;
    if (!*now->run || !dcg_run_name(*now->run, text_at(now->planned, "variant"),
                                    (int)(now->run - now->space->runs), now->error)) {
        return tell_failure(now);
    }
    const double share = now->wanted.memory_share ? dcg_run_forecast(*now->run, "memory_share") : 0;
    return tell(now, (run_event){RUN_OPENED, .memory_share = share});
}

/* ---- Solving ---- */

static void close_run(const active_task *now) {
    dcg_run_free(*now->run);
    *now->run = NULL;
}

/* NULL if the run has no such part, as a repeat that is stopped has no trace. */
static char *part_as_text(const dcg_run *run, dcg_run_part part) {
    text_stream draft;
    dcg_error error = {0};
    const bool written = dcg_run_write(run, part, text_begin(&draft), &error);
    char *text = text_end(&draft);
    if (!written && error.kind == DCG_NOT_APPLICABLE) {
        free(text);
        return NULL;
    }
    return must_have(written ? text : NULL);
}

/* Freeing the run comes first, because that is often where a damaged heap shows. */
static run_event_kind hand_over(const active_task *now, run_event_kind kind) {
    run_event event = {.kind = kind};
    const bool has_result = dcg_run_string(*now->run, "stop") != NULL;
    for (dcg_run_part part = 0; has_result && part < (int)RUN_PARTS; part++) {
        if (part == DCG_RESULT_JSON || now->wanted.parts & 1U << part) {
            event.parts[part] = part_as_text(*now->run, part);
        }
    }
    close_run(now);
    tell(now, event);
    for (int part = 0; part < RUN_PARTS; part++) {
        free((char *)event.parts[part]);
    }
    return kind;
}

/* Takes over `text`, and tells nothing if that is NULL. */
static void tell_hint(const active_task *now, run_event_kind kind, char *text) {
    if (text) {
        tell(now, (run_event){kind, .text = text});
    }
    free(text);
}

static bool watch(void *context, long long iterations, double residual) {
    active_task *now = context;
    if (iterations == DCG_FACTORING) {
        now->began = seconds_elapsed();
        tell(now, (run_event){.kind = RUN_SETTING_UP});
        return !process_interrupted();
    }
    const double age = seconds_elapsed() - now->began;
    tell(now,
         (run_event){RUN_SOLVING, .iterations = iterations, .residual = residual, .seconds = age});
    if (age >= now->next_look) {
        const progress_point reached = {(double)iterations, residual};
        tell_hint(now, RUN_SOLVER_HINT,
                  hint_at_solver(now->planned, *now->run, now->last_look, reached));
        now->last_look = reached;
        now->next_look = 2 * age;
    }
    return !process_interrupted();
}

static run_event_kind solve_once(active_task *now) {
    tell_hint(now, RUN_ENGINE_HINT, hint_at_engine(now->planned, *now->run));
    tell(now, (run_event){RUN_SOLVING, .residual = 1});
    now->began = seconds_elapsed();
    now->next_look = FIRST_LOOK_SECONDS;
    if (!dcg_run_solve(*now->run, watch, now, now->error)) {
        close_run(now);
        return tell_failure(now);
    }
    if (strcmp(dcg_run_string(*now->run, "stop"), "interrupted") == 0) {
        return tell(now, (run_event){.kind = RUN_INTERRUPTED});
    }
    return dcg_run_remaining(*now->run) > 0 ? tell(now, (run_event){.kind = RUN_SOLVED_ONCE})
                                            : hand_over(now, RUN_FINISHED);
}

run_event_kind workspace_do(workspace *space, task work, run_listener listener, dcg_error *error) {
    space->runs = space->runs ? space->runs : NEW(dcg_run *, json_array_size(space->plan));
    const json_t *planned = json_array_get(space->plan, work.run);
    active_task now = {space,       planned,  &space->runs[work.run],
                       work.wanted, listener, .error = error};
    if (!make_problem(space, error)) {
        return tell(&now, (run_event){RUN_FAILED, .text = error->message});
    }
    switch (work.kind) {
    case TASK_READ:
        return tell_of_problem(&now);
    case TASK_OPEN:
        return open_run(&now);
    case TASK_SOLVE:
        return solve_once(&now);
    default:
        return hand_over(&now, RUN_CUT_SHORT);
    }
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
