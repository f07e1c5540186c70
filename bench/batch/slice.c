#include "batch/slice.h"

#include "batch/host.h"
#include "plan/origin.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/process.h"

/* A problem that takes longer than this to make is made once, and hosts are forked anew to share
 * it. A quicker one costs less to make again in a host that is already running. */
static const double WORTH_A_FORK_SECONDS = 0.005;

typedef struct run_place {
    bool pending;        /* it has solves to come */
    host *home;          /* NULL for this process */
    unsigned generation; /* of its host, when it was set up */
} run_place;

static bool same_problem(const json_t *plan, size_t one, size_t other) {
    const json_t *a = json_object_get(json_array_get(plan, one), "options");
    const json_t *b = json_object_get(json_array_get(plan, other), "options");
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (option->scope == DCG_OPTION_OF_PROBLEM &&
            !text_is(a, option->name, text_at(b, option->name))) {
            return false;
        }
    }
    return true;
}

size_t slice_end(const json_t *plan, size_t first, size_t most) {
    size_t end = first + 1;
    while (end < most && same_problem(plan, first, end)) {
        end++;
    }
    return end;
}

/* Adds what a workspace does not know: which run of the plan this is. */
static void pass_on(void *context, const run_event *heard) {
    const slice *part = context;
    run_event event = *heard;
    event.index = part->first + part->current.run;
    const json_t *planned = json_array_get(part->plan, event.index);
    AUTO_FREE char *message = NULL;
    if (event.kind == RUN_FAILED) {
        message = part->current.kind == TASK_SOLVE
                      ? text_of("%s: %s", text_at(planned, "name"), heard->text)
                      : origin_of_fault(planned, heard->text);
        event.text = message;
    }
    part->listener.hear(part->listener.context, &event);
}

static int perform(slice *part, task_kind kind, size_t run, host *home) {
    part->current = (task){kind, run, *part->wanted};
    const run_listener listener = {pass_on, part};
    if (kind == TASK_READ || kind == TASK_OPEN) {
        pass_on(part, &(run_event){.kind = RUN_SETTING_UP});
    }
    const run_event_kind ending =
        home ? host_do(home, &part->here, part->current, listener)
             : workspace_do(&part->here, part->current, listener, &(dcg_error){0});
    part->runs[run].pending = !ends_run(ending);
    if (ending == RUN_FAILED) {
        return EXIT_TROUBLE;
    }
    return ending == RUN_INTERRUPTED || process_interrupted() ? EXIT_INTERRUPTED : EXIT_DONE;
}

static bool is_open(const run_place *run) {
    return run->pending && (!run->home || run->generation == host_generation(run->home));
}

static int open_run(slice *part, size_t k) {
    run_place *run = &part->runs[k];
    run->home = host_for(json_array_get(part->here.plan, k));
    run->generation = run->home ? host_generation(run->home) : 0;
    return perform(part, TASK_OPEN, k, run->home);
}

int slice_open(slice *part) {
    const size_t size = part->end - part->first;
    part->runs = NEW(run_place, size);
    part->here.plan = json_array();
    for (size_t index = part->first; index < part->end; index++) {
        json_array_append(part->here.plan, json_array_get(part->plan, index));
    }
    const double began = seconds_elapsed();
    /* Rank 0's host is older than any problem, so it can share none. */
    int status = perform(part, TASK_READ, 0, leader_for(json_array_get(part->here.plan, 0)));
    part->slow_problem = seconds_elapsed() - began > WORTH_A_FORK_SECONDS;
    if (part->slow_problem) {
        hosts_end();
    }
    for (size_t k = 0; k < size && status == EXIT_DONE; k++) {
        status = open_run(part, k);
    }
    return status;
}

/* A run that was lost with its host, by another run's fault, starts afresh. */
static int solve_once(slice *part, size_t k) {
    const run_place *run = &part->runs[k];
    const int status = run->pending && !is_open(run) ? open_run(part, k) : EXIT_DONE;
    return status == EXIT_DONE && run->pending ? perform(part, TASK_SOLVE, k, run->home) : status;
}

int slice_solve(slice *part) {
    const size_t size = part->end - part->first;
    int status = EXIT_DONE;
    for (bool pending = true; pending && status == EXIT_DONE;) {
        pending = false;
        for (size_t k = 0; k < size && status == EXIT_DONE; k++) {
            status = solve_once(part, k);
            pending |= part->runs[k].pending;
        }
    }
    for (size_t k = 0; k < size; k++) {
        if (is_open(&part->runs[k])) {
            perform(part, TASK_CUT_SHORT, k, part->runs[k].home);
        }
    }
    return status;
}

void slice_close(slice *part) {
    if (part->slow_problem) {
        hosts_end(); /* or they would keep its memory */
    }
    hosts_clear();
    workspace_clear(&part->here);
    free(part->runs);
}
