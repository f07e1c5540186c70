#include "batch/batch.h"

#include "batch/host.h"
#include "batch/scheduler.h"
#include "console/format.h"
#include "plan/plugins.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/process.h"
#include "system/text.h"

enum { SECONDS_BETWEEN_LOG_LINES = 10 };

/* One mistake can spoil every run of a long sweep. */
enum { FAULTS_TO_TELL = 10 };

typedef struct {
    batch *work;
    size_t finished;
    double solves_done, solves_planned;
    double began, logged, delivered;
} tally;

/* Makes the slice as long as it can be. */
static int open_slice(batch *work, slice *part) {
    part->end = slice_end(work->plan, part->first, json_array_size(work->plan));
    part->here.problem = work->kept_problem;
    work->kept_problem = NULL;
    process_exit_at_once(!work->book || !work->book->unsaved);
    const int status = slice_open(part);
    process_exit_at_once(false);
    return status;
}

static void hear_dry_run(void *plan, const run_event *event) {
    json_t *planned = json_array_get(plan, event->index);
    if (event->kind == RUN_SETTING_UP) {
        progress_show("checking %s", text_at(planned, "name"));
    } else if (event->kind == RUN_PROBLEM_READ) {
        json_object_set_new(planned, "inputs", json_loads(event->text, 0, NULL));
    } else if (event->kind == RUN_OPENED) {
        json_object_set_new(planned, "memory_share", json_real(event->memory_share));
    } else if (event->kind == RUN_FAILED) {
        give_up("%s", event->text);
    }
}

void batch_dry_run(batch *work) {
    const run_extras wanted = {work->wanted.keep, .memory_share = work->jobs > 1};
    for (size_t first = 0; first < json_array_size(work->plan);) {
        const double began = seconds_elapsed();
        slice part = {work->plan, &wanted, {hear_dry_run, (void *)work->plan}, .first = first};
        open_slice(work, &part);
        const double seconds = seconds_elapsed() - began;
        json_t *inputs = json_object_get(json_array_get(work->plan, first), "inputs");
        for (; first < part.end; first++) {
            json_t *planned = json_array_get(work->plan, first);
            json_object_set(planned, "inputs", inputs);
            json_object_set_new(planned, "setup_seconds", json_real(seconds));
        }
        if (part.first == 0 && part.end == json_array_size(work->plan) && work->jobs <= 1) {
            work->kept_problem = part.here.problem;
            part.here.problem = NULL;
        }
        slice_close(&part);
    }
    hosts_end();
    progress_hide();
}

static void deliver(tally *count, const json_t *planned, const run_event *event) {
    static const char *const from_plan[] = {"name",    "section", "case",
                                            "variant", "options", "typed"};
    json_auto_t *record = json_object();
    for (size_t k = 0; k < COUNT_OF(from_plan); k++) {
        json_object_set(record, from_plan[k], json_object_get(planned, from_plan[k]));
    }
    json_object_set(record, "plugin", plugin_of(text_within(planned, "options", "solver")));
    json_auto_t *result = must_have(json_loads(event->parts[DCG_RESULT_JSON], 0, NULL));
    json_object_del(result, "version"); /* these two head the file */
    json_object_del(result, "machine");
    json_object_update_missing(record, result);
    if (count->work->jobs > 1) {
        json_object_set_new(json_object_get(record, "seconds"), "shared", json_true());
    }
    const json_t *warnings = json_object_get(record, "warnings");
    for (size_t k = 0; nth_text(warnings, k); k++) {
        say("warning: %s: %s", text_at(record, "name"), nth_text(warnings, k));
    }
    count->work->deliver(count->work->context, record, event);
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

/* What a reader says of a file begins with its path, and is the same for every seed. */
static void pass_on_note(const json_t *planned, const char *text) {
    const bool names_case = *text != '/' && *text_at(planned, "section");
    AUTO_FREE char *note =
        text_of("%s%s%s", names_case ? text_at(planned, "case") : "", names_case ? ": " : "", text);
    if (is_first_mention(note)) {
        say("note: %s", note);
    }
}

static json_t *absence_of(const char *name, const char *reason) {
    return json_pack("{ss so}", "name", name, "reason", string_from(reason));
}

static void hear(void *context, const run_event *event) {
    tally *count = context;
    batch *work = count->work;
    json_t *planned = json_array_get(work->plan, event->index);
    const char *name = text_at(planned, "name");
    count->finished += ends_run(event->kind);
    count->solves_done += event->kind == RUN_SOLVED_ONCE || event->kind == RUN_FINISHED;
    switch (event->kind) {
    case RUN_SETTING_UP:
        progress_show("setting up %s", name);
        break;
    case RUN_NOTE:
        pass_on_note(planned, event->text);
        break;
    case RUN_SOLVING:
        show_solving(count, name, event);
        /* Within a solve, only its own length says how little its time would be disturbed. */
        ledger_use_wait(work->book,
                        event->seconds > 0 ? event->seconds : seconds_elapsed() - count->delivered);
        break;
    case RUN_ENGINE_HINT:
        if (is_first_mention("a faster engine")) {
            say("hint: %s: %s", name, event->text);
        }
        break;
    case RUN_SOLVER_HINT:
        if (!work->solvers_are_fixed && is_first_mention("a faster solver")) {
            say("hint: %s: %s", name, event->text);
        }
        break;
    case RUN_SKIPPED:
        say("skipping %s: %s", name, event->text);
        json_object_set_new(planned, "skipped", absence_of(name, event->text));
        break;
    case RUN_AT_FAULT:
        if (work->fault_count++ < FAULTS_TO_TELL) {
            say("%s: %s", name, event->text);
        }
        json_array_append_new(work->faults, absence_of(name, event->text));
        break;
    case RUN_FAILED:
        say("%s", event->text);
        break;
    default:
        if (event->parts[DCG_RESULT_JSON]) {
            deliver(count, planned, event);
        }
    }
}

static int run_here(batch *work, run_listener listener) {
    int status = EXIT_DONE;
    for (size_t first = 0; first < json_array_size(work->plan) && status == EXIT_DONE;) {
        ledger_use_wait(work->book, number_at(json_array_get(work->plan, first), "setup_seconds"));
        slice part = {work->plan, &work->wanted, listener, .first = first};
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
    for (size_t k = 0; k < json_array_size(plan); k++) {
        const double repeats =
            strtod(text_within(json_array_get(plan, k), "options", "repeat"), NULL);
        solves += repeats > 1 ? repeats + 1 : 1;
    }
    return solves;
}

int batch_run(batch *work) {
    work->jobs = jobs_that_fit(work->plan, work->jobs);
    const double now = seconds_elapsed();
    tally count = {work, .solves_planned = solves_in(work->plan), .began = now, .logged = now,
                   .delivered = now};
    const run_listener listener = {hear, &count};
    const int status = work->jobs > 1
                           ? schedule_jobs(work->plan, &work->wanted, work->jobs, listener)
                           : run_here(work, listener);
    progress_hide();
    if (work->fault_count > FAULTS_TO_TELL) {
        say("solvers made mistakes in %zu more runs", work->fault_count - FAULTS_TO_TELL);
    }
    for (size_t k = 0; k < json_array_size(work->plan); k++) {
        json_array_append(work->skipped, json_object_get(json_array_get(work->plan, k), "skipped"));
    }
    dcg_problem_free(work->kept_problem); /* if there was nothing left to run */
    return status;
}
