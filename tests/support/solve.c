#include "support/solve.h"

#include "support/scratch.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct attempt {
    struct attempt *previous;
    dcg_options *options;
    dcg_problem *problem;
    dcg_run *run;
    dcg_error error;
    bool ok;
} attempt;

static attempt *latest;

static void free_attempts(void) {
    while (latest) {
        attempt *done = latest;
        latest = done->previous;
        dcg_run_free(done->run);
        dcg_problem_free(done->problem);
        dcg_options_free(done->options);
        free(done);
    }
}

static const attempt *try_settings(const char *settings, bool solving) {
    attempt *next = calloc(1, sizeof *next);
    if (!next || (!latest && atexit(free_attempts) != 0)) {
        abort();
    }
    *next = (attempt){.previous = latest, .options = dcg_options_new(NULL), .ok = true};
    latest = next;
    for (char *rest = (char *)format("%s", settings); next->ok && rest;) {
        char *value = strsep(&rest, " ");
        const char *name = strsep(&value, "=");
        next->ok = !*name || dcg_options_set(next->options, name, value, &next->error);
    }
    next->problem = next->ok ? dcg_problem_new(next->options, &next->error) : NULL;
    if (next->problem && solving) {
        next->run = dcg_run_new(next->problem, next->options, DCG_KEEP_HISTORY, &next->error);
    }
    next->ok = solving ? next->run != NULL : next->problem != NULL;
    while (next->ok && solving && dcg_run_remaining(next->run) > 0) {
        next->ok = dcg_run_solve(next->run, NULL, NULL, &next->error);
    }
    /* Tests run side by side, so whether they are warned of other work is a matter of chance. */
    if (next->ok && next->run && timings_are_disturbed(&next->run->timings)) {
        json_t *warnings = json_object_get(next->run->json, "warnings");
        json_array_remove(warnings, json_array_size(warnings) - 1);
    }
    return next;
}

const dcg_problem *make_problem(const char *settings) {
    const attempt *made = try_settings(settings, false);
    cr_assert(made->ok, "%s: %s", settings, made->error.message);
    return made->problem;
}

const dcg_run *solve(const char *settings) {
    const attempt *made = try_settings(settings, true);
    cr_assert(made->ok, "%s: %s", settings, made->error.message);
    return made->run;
}

const dcg_run *solve_if_it_applies(const char *settings) {
    const attempt *made = try_settings(settings, true);
    return made->ok ? made->run : NULL;
}

const char *refusal(const char *settings, dcg_error_kind kind) {
    const attempt *made = try_settings(settings, true);
    cr_assert(!made->ok, "%s was accepted", settings);
    cr_assert(made->error.kind == kind, "%s: %s", settings, made->error.message);
    return made->error.message;
}

const char *solver_for(const char *problem, int index) {
    const attempt *made = try_settings(problem, false);
    const char *summary = NULL;
    const char *name = NULL;
    cr_assert(made->ok, "%s: %s", problem, made->error.message);
    for (int k = 0; (name = dcg_catalogue_at(DCG_SOLVERS, k, &summary)); k++) {
        dcg_error error;
        dcg_options_set(made->options, "solver", name, &error);
        dcg_run *run = dcg_run_new(made->problem, made->options, 0, &error);
        cr_assert(run || error.kind == DCG_NOT_APPLICABLE, "%s", error.message);
        index -= run != NULL;
        dcg_run_free(run);
        if (index < 0) {
            break;
        }
    }
    return name;
}

double field(const dcg_run *run, const char *name) {
    const double value = dcg_run_number(run, name);
    cr_assert(!isnan(value), "the result has no number '%s'", name);
    return value;
}

bool stopped(const dcg_run *run, const char *reason) {
    return strcmp(dcg_run_string(run, "stop"), reason) == 0;
}
