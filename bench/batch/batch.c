#include "batch/batch.h"

#include "batch/host.h"
#include "batch/scheduler.h"
#include "console/format.h"
#include "plan/plugins.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/signals.h"

enum { SECONDS_BETWEEN_LOG_LINES = 10 };

/* One mistake can spoil every run of a long sweep. */
enum { FAULTS_TO_TELL = 10 };

typedef struct {
    const batch *work;
    int jobs;
    json_t *skip_reasons, *fault_reasons; /* by name */
    json_t *notes_said;
    size_t finished;
    double solves_done, solves_planned;
    double began, logged, delivered;
    bool hinted_at_engine, hinted_at_solver;
} tally;

static slice slice_from(const batch *work, size_t first, run_listener listener) {
    return (slice){work->plan,  work->keep,
                   work->parts, listener,
                   first,       .end = slice_end(work->plan, first, json_array_size(work->plan))};
}

static int open_slice(const batch *work, slice *part) {
    signals_exit_at_once(!work->unsaved || !*work->unsaved);
    const int status = slice_open(part);
    signals_exit_at_once(false);
    return status;
}

static void swap_problem(const batch *work, slice *part) {
    if (work->kept_problem) {
        dcg_problem *kept = *work->kept_problem;
        *work->kept_problem = part->here.problem;
        part->here.problem = kept;
    }
}

static void hear_dry_run(void *plan, const run_event *event) {
    json_t *planned = json_array_get(plan, event->index);
    if (event->kind == RUN_SETTING_UP) {
        progress_show("checking %s", text_at(planned, "name"));
    } else if (event->kind == RUN_INPUTS) {
        json_object_set_new(planned, "inputs", json_loads(event->text, 0, NULL));
    } else if (event->kind == RUN_FORECAST) {
        json_object_set_new(planned, "memory_share", json_real(event->memory_share));
    } else if (event->kind == RUN_FAILED) {
        give_up("%s", event->text);
    }
}

void batch_dry_run(const batch *work) {
    for (size_t first = 0; first < json_array_size(work->plan);) {
        const double began = seconds_elapsed();
        slice part = slice_from(work, first, (run_listener){hear_dry_run, (void *)work->plan});
        open_slice(work, &part);
        const double seconds = seconds_elapsed() - began;
        json_t *inputs = json_object_get(json_array_get(work->plan, first), "inputs");
        for (; first < part.end; first++) {
            json_t *planned = json_array_get(work->plan, first);
            json_object_set(planned, "inputs", inputs);
            json_object_set_new(planned, "setup_seconds", json_real(seconds));
        }
        if (work->jobs > 1) {
            slice_forecast(&part);
        }
        if (part.first == 0 && part.end == json_array_size(work->plan) && work->jobs <= 1) {
            swap_problem(work, &part);
        }
        slice_close(&part);
    }
    hosts_end();
    progress_hide();
}

static void deliver(tally *count, const json_t *planned, const run_event *event) {
    static const char *const from_plan[] = {"name",    "section", "case",
                                            "variant", "options", "typed"};
    json_t *record = json_object();
    for (size_t k = 0; k < COUNT_OF(from_plan); k++) {
        json_object_set(record, from_plan[k], json_object_get(planned, from_plan[k]));
    }
    json_object_set(record, "plugin",
                    plugin_of(text_at(json_object_get(planned, "options"), "solver")));
    json_t *result = must_have(json_loads(event->parts[DCG_RESULT_JSON], 0, NULL));
    json_object_del(result, "version"); /* these two head the file */
    json_object_del(result, "machine");
    json_object_update_missing(record, result);
    json_decref(result);
    if (count->jobs > 1) {
        json_object_set_new(json_object_get(record, "seconds"), "shared", json_true());
    }
    size_t k = 0;
    const json_t *warning = NULL;
    json_array_foreach(json_object_get(record, "warnings"), k, warning) {
        say("warning: %s: %s", text_at(record, "name"), json_string_value(warning));
    }
    count->work->deliver(count->work->context, record, event->parts, event->kind == RUN_FINISHED);
    json_decref(record);
    count->finished++;
    count->delivered = seconds_elapsed();
}

/* Takes the solves to come to be like those so far, which is rough. */
static short_text time_left(const tally *count) {
    short_text text = {""};
    if (count->solves_done > 0 && *text_at(json_array_get(count->work->plan, 0), "section")) {
        const double each = (seconds_elapsed() - count->began) / count->solves_done;
        const double left = each * (count->solves_planned - count->solves_done);
        snprintf(text.s, sizeof text.s, ", about %.0f %s left", left < 100 ? left + 0.5 : left / 60,
                 left < 100 ? "s" : "min");
    }
    return text;
}

static void show_solving(tally *count, const char *name, const run_event *event) {
    const size_t runs = json_array_size(count->work->plan);
    progress_show("[%zu/%zu%s] iteration %s, residual %s: %s", count->finished + 1, runs,
                  time_left(count).s, count_text((double)event->iterations).s,
                  small_text(event->residual).s, name);
    if (seconds_elapsed() - count->logged > SECONDS_BETWEEN_LOG_LINES && *time_left(count).s &&
        !progress_is_visible()) {
        count->logged = seconds_elapsed();
        say("%zu of %zu runs done%s", count->finished, runs, time_left(count).s);
    }
}

static void tell_of_wait(const batch *work, double seconds) {
    if (work->waiting) {
        work->waiting(work->context, seconds);
    }
}

static void hint_once(bool *given, const char *name, const char *text) {
    if (!*given) {
        say("hint: %s: %s", name, text);
    }
    *given = true;
}

/* What a reader says of a file begins with its path, and is the same for every seed. */
static void pass_on_note(const tally *count, const json_t *planned, const char *text) {
    if (*text != '/' && *text_at(planned, "section")) {
        say("note: %s: %s", text_at(planned, "case"), text);
    } else if (*text != '/' || !json_object_get(count->notes_said, text)) {
        say("note: %s", text);
    }
    json_object_set_new_nocheck(count->notes_said, text, json_true());
}

static void hear(void *context, const run_event *event) {
    tally *count = context;
    const json_t *planned = json_array_get(count->work->plan, event->index);
    const char *name = text_at(planned, "name");
    switch (event->kind) {
    case RUN_SETTING_UP:
        progress_show("setting up %s", name);
        break;
    case RUN_NOTE:
        pass_on_note(count, planned, event->text);
        break;
    case RUN_INPUTS:
    case RUN_FORECAST:
        break;
    case RUN_SKIPPED:
        say("skipping %s: %s", name, event->text);
        json_object_set_new(count->skip_reasons, name, string_from(event->text));
        count->finished++;
        break;
    case RUN_AT_FAULT:
        if (json_object_size(count->fault_reasons) < FAULTS_TO_TELL) {
            say("%s: %s", name, event->text);
        }
        json_object_set_new(count->fault_reasons, name, string_from(event->text));
        count->finished++;
        break;
    case RUN_SOLVING:
        show_solving(count, name, event);
        /* Within a solve, only its own length says how little its time would be disturbed. */
        tell_of_wait(count->work,
                     event->seconds > 0 ? event->seconds : seconds_elapsed() - count->delivered);
        break;
    case RUN_ENGINE_HINT:
        hint_once(&count->hinted_at_engine, name, event->text);
        break;
    case RUN_SOLVER_HINT:
        hint_once(&count->hinted_at_solver, name, event->text);
        break;
    case RUN_SOLVED_ONCE:
        count->solves_done++;
        break;
    case RUN_FINISHED:
    case RUN_CUT_SHORT:
        deliver(count, planned, event);
        break;
    case RUN_FAILED:
        say("%s", event->text);
        break;
    }
}

static int run_here(const batch *work, run_listener listener) {
    int status = EXIT_DONE;
    for (size_t first = 0; first < json_array_size(work->plan) && status == EXIT_DONE;) {
        tell_of_wait(work, number_at(json_array_get(work->plan, first), "setup_seconds"));
        slice part = slice_from(work, first, listener);
        swap_problem(work, &part);
        status = open_slice(work, &part);
        status = status == EXIT_DONE ? slice_solve(&part) : status;
        first = part.end;
        slice_close(&part);
    }
    hosts_end();
    return status;
}

static double solves_in(const json_t *plan) {
    double solves = 0;
    size_t k = 0;
    const json_t *planned = NULL;
    json_array_foreach(plan, k, planned) {
        const double repeats = strtod(text_at(json_object_get(planned, "options"), "repeat"), NULL);
        solves += repeats > 1 ? repeats + 1 : 1;
    }
    return solves;
}

static void list_in_order(const batch *work, const json_t *reasons, json_t *list) {
    size_t k = 0;
    const json_t *planned = NULL;
    json_array_foreach(work->plan, k, planned) {
        const char *name = text_at(planned, "name");
        if (json_object_get(reasons, name)) {
            json_array_append_new(
                list, json_pack("{ss ss}", "name", name, "reason", text_at(reasons, name)));
        }
    }
}

int batch_run(const batch *work) {
    const double now = seconds_elapsed();
    tally count = {.work = work,
                   .jobs = jobs_that_fit(work->plan, work->jobs),
                   .skip_reasons = json_object(),
                   .notes_said = json_object(),
                   .fault_reasons = json_object(),
                   .solves_planned = solves_in(work->plan),
                   .began = now,
                   .logged = now,
                   .delivered = now,
                   .hinted_at_solver = work->solvers_are_fixed};
    const run_listener listener = {hear, &count};
    const int status = count.jobs > 1
                           ? schedule_jobs(work->plan, work->keep, work->parts ? *work->parts : 0,
                                           count.jobs, listener)
                           : run_here(work, listener);
    progress_hide();
    if (json_object_size(count.fault_reasons) > FAULTS_TO_TELL) {
        say("solvers made mistakes in %zu more runs",
            json_object_size(count.fault_reasons) - FAULTS_TO_TELL);
    }
    list_in_order(work, count.skip_reasons, work->skipped);
    list_in_order(work, count.fault_reasons, work->faults);
    json_decref(count.fault_reasons);
    json_decref(count.skip_reasons);
    json_decref(count.notes_said);
    return status;
}
