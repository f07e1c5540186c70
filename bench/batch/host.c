#include "batch/host.h"

#include "batch/request.h"
#include "plan/plugins.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/process.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Seconds that a host has before it is killed. The library takes two to name a step that never
 * returns, and mpirun kills everything one second after it has passed on an interrupt. */
static const double TO_STOP = 5;
static const double TO_STOP_UNDER_LAUNCHER = 0.7;
static const double TO_TELL_FAULT = 1;
static const double TO_EXIT = 1;
static const double TO_RELEASE_RANKS = 30;

/* Judging a large answer takes time too, roughly in proportion to the run's set-up. */
static const double SET_UPS_TO_STOP = 10;

struct host {
    host *next;
    char *solver; /* NULL for rank 0's */
    child process;
    dcg_error *error; /* in shared memory, so that a fault's message outlives the process */
    dcg_problem *inherited;
    unsigned generation;
    bool has_plan;
    double longest_set_up;

    /* The task under way. Its clock leaves out any time for which the command was suspended. */
    bool busy, solving, of_plugin, told_to_stop;
    double clock, last_look, deadline;
};

static host *hosts, *leader;

/* ---- In the child ---- */

static void serve(const channel *wire, void *context) {
    const host *own = context;
    process_exit_at_once(false); /* it may have been forked during a set-up */
    process_catch_signals();
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ); /* what a solver prints just before a crash matters */
    if (!own->solver) {
        dcg_mpi_begin(NULL, NULL);
    } else if (chdir(plugin_folder(own->solver)) != 0) {
        say("note: solver %s cannot enter %s", own->solver, plugin_folder(own->solver));
    }
    process_abort_on_exit(true);
    requests_serve(wire, own->inherited, own->error);
    dcg_mpi_end();
    fcloseall(); /* a solver may keep a log */
}

/* ---- Starting and ending ---- */

static int end(host *own, double seconds) {
    own->generation++;
    own->has_plan = false;
    return child_end(&own->process, seconds);
}

static void end_all(void) {
    for (host *own = hosts; own; own = own->next) {
        end(own, own->busy && process_interrupted() ? 0 : own->solver ? TO_EXIT : TO_RELEASE_RANKS);
    }
}

void hosts_end(void) {
    for (host *own = hosts; own; own = own->next) {
        if (own->solver) {
            end(own, TO_EXIT);
        }
    }
}

void hosts_clear(void) {
    for (host *own = hosts; own; own = own->next) {
        if (own->has_plan) {
            request_clearing(&own->process.wire);
        }
        own->has_plan = false;
    }
}

static host *add_host(char *solver) {
    if (!hosts) {
        at_quick_exit(end_all);
        atexit(end_all);
    }
    host *own = NEW(host, 1);
    *own = (host){.next = hosts, .solver = solver};
    hosts = own;
    return own;
}

/* The memory is mapped afresh, since a job must not share what it has inherited. */
static bool start(host *own, dcg_problem *problem) {
    if (own->error) {
        munmap(own->error, sizeof *own->error);
    }
    void *shared =
        mmap(NULL, sizeof *own->error, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    own->error = must_have(shared == MAP_FAILED ? NULL : shared);
    own->inherited = problem;
    return child_start(&own->process, serve, own);
}

void host_lead_ranks(void) {
    leader = add_host(NULL);
    if (!start(leader, NULL)) {
        give_up("cannot start a process for MPI (%s); raise `ulimit -u`", strerror(errno));
    }
}

host *leader_for(const json_t *planned) {
    return text_is(json_object_get(planned, "options"), "engine", "mpi") ? leader : NULL;
}

host *host_for(const json_t *planned) {
    const char *solver = text_within(planned, "options", "solver");
    if (leader_for(planned)) {
        return leader;
    }
    for (host *own = hosts; own; own = own->next) {
        if (own->solver && strcmp(own->solver, solver) == 0) {
            return own;
        }
    }
    return plugin_of(solver) ? add_host(text_of("%s", solver)) : NULL;
}

unsigned host_generation(const host *own) {
    return own->generation;
}

/* ---- Watching a task ---- */

static void allow(host *own, double seconds) {
    own->deadline = fmin(own->deadline, own->clock + seconds);
}

static double time_to_stop(const host *own) {
    return own->of_plugin ? TO_STOP + SET_UPS_TO_STOP * own->longest_set_up : (double)INFINITY;
}

static bool is_in_time(host *own) {
    const double now = seconds_elapsed();
    own->clock += fmin(now - own->last_look, 0.25);
    own->last_look = now;
    if (process_interrupted() && !own->told_to_stop) {
        own->told_to_stop = true;
        child_signal(&own->process, SIGTERM);
        allow(own, !own->solving                     ? 0
                   : own == leader && own->of_plugin ? TO_STOP_UNDER_LAUNCHER
                                                     : time_to_stop(own));
    }
    if (own->error->kind == DCG_SOLVER_FAULT) {
        allow(own, own == leader ? time_to_stop(own) : TO_TELL_FAULT);
    }
    return own->clock < own->deadline;
}

/* A process that the solver has started may hold the channel open after the host has died. */
static bool keep_waiting(void *context) {
    host *own = context;
    return is_in_time(own) && !child_has_ended(&own->process);
}

static char *describe_loss(const host *own, const char *solver, int status) {
    if (own->error->kind == DCG_SOLVER_FAULT) {
        return text_of("%.*s", (int)sizeof own->error->message, own->error->message);
    }
    if (own->clock >= own->deadline) {
        return text_of("solver %s did not stop when it was told to, and was killed%s", solver,
                       own == leader ? "; it may have ended the process of another rank" : "");
    }
    if (WIFEXITED(status)) {
        return text_of("solver %s ended its process, with exit code %d", solver,
                       WEXITSTATUS(status));
    }
    return text_of("the process of solver %s was ended by signal %d (%s)%s", solver,
                   WTERMSIG(status), strsignal(WTERMSIG(status)),
                   WTERMSIG(status) == SIGKILL ? "; memory may have run out"
                   : own->of_plugin            ? "; look for a write past the end of an array"
                                               : "");
}

/* Takes over `text`. */
static run_event_kind tell(run_listener listener, run_event_kind kind, char *text) {
    listener.hear(listener.context, &(run_event){kind, .text = text});
    free(text);
    return kind;
}

static run_event_kind account_for_loss(host *own, const char *solver, run_listener listener) {
    const int status = end(own, 0);
    const bool before_handlers = WIFSIGNALED(status) && WTERMSIG(status) == SIGINT;
    if (process_interrupted() && (!own->solving || before_handlers)) {
        return tell(listener, RUN_INTERRUPTED, NULL);
    }
    return tell(listener, own->of_plugin ? RUN_AT_FAULT : RUN_FAILED,
                describe_loss(own, solver, status));
}

static run_event_kind carry_out(host *own, const json_t *plan, task work, run_listener listener) {
    const json_t *options = json_object_get(json_array_get(plan, work.run), "options");
    const char *limit = work.kind == TASK_SOLVE ? text_at(options, "time-limit") : "";
    const double time_limit = *limit ? strtod(limit, NULL) : (double)INFINITY;
    own->deadline = time_limit + time_to_stop(own);
    const channel wire = {own->process.wire.socket, keep_waiting, own};
    const bool asked = request_task(&wire, work, own->has_plan ? NULL : plan);
    own->has_plan = true;
    while (asked && is_in_time(own)) {
        AUTO_FREE run_event *event = event_receive(&wire);
        if (!event) {
            break;
        }
        /* The time limit starts only when a solve has finished factoring its blocks. */
        if (event->kind == RUN_SETTING_UP && !own->told_to_stop) {
            own->longest_set_up = fmax(own->longest_set_up, own->clock);
            own->deadline = own->clock + time_limit + time_to_stop(own);
        }
        listener.hear(listener.context, event);
        if (ends_task(event->kind)) {
            return event->kind;
        }
    }
    return account_for_loss(own, text_at(options, "solver"), listener);
}

run_event_kind host_do(host *own, const workspace *space, task work, run_listener listener) {
    const char *solver = text_within(json_array_get(space->plan, work.run), "options", "solver");
    if (!own->process.id && own == leader) {
        return tell(listener, RUN_FAILED,
                    text_of("rank 0 was lost in an earlier run, and MPI cannot start twice; use "
                            "--engine pool, where such a fault ends only its own run"));
    }
    if (!own->process.id && !start(own, space->problem)) {
        return tell(listener, RUN_FAILED,
                    text_of("cannot start a process for solver %s (%s); raise the limit on "
                            "processes or memory (ulimit -u, -v)",
                            solver, strerror(errno)));
    }
    own->error->kind = 0;
    own->of_plugin = plugin_of(solver) != NULL;
    own->solving = work.kind == TASK_SOLVE || work.kind == TASK_CUT_SHORT;
    own->told_to_stop = false;
    own->clock = 0;
    own->last_look = seconds_elapsed();
    own->longest_set_up = own->has_plan ? own->longest_set_up : 0;
    own->busy = true;
    const run_event_kind ending = carry_out(own, space->plan, work, listener);
    own->busy = false;
    own->longest_set_up = fmax(own->longest_set_up, own->solving ? 0 : own->clock);
    if (ending == RUN_AT_FAULT && own != leader) {
        end(own, TO_EXIT); /* its memory can no longer be trusted */
    }
    return ending;
}
