#include "batch/scheduler.h"

#include "batch/host.h"
#include "system/cores.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/process.h"
#include "system/text.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

/* What the runs under way may take between them. The rest is for each job's own copy of its
 * problem, which a run's estimate leaves out. */
static const double JOINT_MEMORY_SHARE = 0.5;

enum { POLL_MILLISECONDS = 50 };

typedef struct {
    child process;
    bool busy;
    bool expected_to_end; /* it was killed from here, or has told of its failure */
    size_t current;       /* the run that it last spoke of */
    double memory_share;
} job_slot;

typedef struct {
    const json_t *plan;
    const run_extras *wanted;
    run_listener listener;
    job_slot *jobs;
    size_t count, started; /* a job takes `started` as its own number */
    size_t next;           /* the first run not yet handed out */
    int status;
} scheduler;

/* ---- In a job ---- */

/* Set-up is ended on the spot. A solve is asked to stop, so that a step that will not is named. */
static bool solve(slice *part) {
    process_catch_signals();
    const int status = slice_solve(part);
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    return status == EXIT_DONE && !process_interrupted();
}

/* It is sent the bounds of each slice. It goes after RUN_FAILED, or after SIGTERM once it has told
 * of the run that it was solving. */
static void serve(const channel *wire, void *context) {
    const scheduler *all = context;
    json_auto_t *cpus = cores_allowed();
    const size_t cores = json_array_size(cpus);
    cores_keep(cpus, all->started * cores / all->count, (all->started + 1) * cores / all->count);
    const run_listener sender = {event_send, (void *)wire};
    size_t bounds[2];
    for (bool ok = true; ok && channel_receive(wire, bounds, sizeof bounds);) {
        slice part = {all->plan, all->wanted, sender, .first = bounds[0], .end = bounds[1]};
        ok = slice_open(&part) == EXIT_DONE && solve(&part);
        slice_close(&part);
        if (ok) {
            event_send(sender.context, &(run_event){.kind = JOB_IDLE});
        }
    }
    hosts_end();
    if (process_interrupted()) {
        raise(SIGTERM);
    }
}

/* ---- In the command ---- */

int jobs_that_fit(const json_t *plan, int asked) {
    if (asked < 2 || json_array_size(plan) < 2) {
        return 1;
    }
    double workers = 1;
    for (size_t k = 0; k < json_array_size(plan); k++) {
        const json_t *options = json_object_get(json_array_get(plan, k), "options");
        if (text_is(options, "engine", "mpi")) {
            say("note: a run on the mpi engine takes every rank, so runs go one at a time; "
                "--engine pool lets --jobs run them side by side");
            return 1;
        }
        workers = fmax(workers, strtod(text_at(options, "workers"), NULL));
    }
    json_auto_t *cpus = cores_allowed();
    const int cores = (int)json_array_size(cpus);
    const int room = (int)fmax(1, cores / workers);
    if (room < asked) {
        say("note: running %d at a time rather than %d, since each job needs %.0f of the %d "
            "allowed %s to itself",
            room, asked, workers, cores, cores == 1 ? "core" : "cores");
    }
    return (int)fmin(fmin(room, asked), (double)json_array_size(plan));
}

/* Ends the jobs that are at run `first` or later, and hands out no more. */
static void stop_from(scheduler *all, size_t first, int status) {
    all->status = status;
    for (job_slot *job = all->jobs; job < all->jobs + all->count; job++) {
        if (job->busy && job->current >= first) {
            job->expected_to_end = true;
            child_signal(&job->process, status == EXIT_INTERRUPTED ? SIGTERM : SIGKILL);
        }
    }
}

static void pass_on(scheduler *all, job_slot *job, const run_event *event) {
    job->current = event->index;
    if (event->kind == RUN_FAILED) {
        job->expected_to_end = true;
        stop_from(all, event->index + 1, EXIT_TROUBLE);
    }
    all->listener.hear(all->listener.context, event);
}

static void fail(scheduler *all, job_slot *job, const char *what, const char *cause,
                 const char *advice) {
    AUTO_FREE char *text =
        text_of("%s: its job %s (%s)%s", text_at(json_array_get(all->plan, job->current), "name"),
                what, cause, advice);
    pass_on(all, job, &(run_event){RUN_FAILED, job->current, .text = text});
}

static void account_for_end(scheduler *all, job_slot *job) {
    const int ending = child_end(&job->process, 0);
    /* Ctrl-C reaches the jobs as well. */
    if (job->expected_to_end || process_interrupted()) {
        return;
    }
    AUTO_FREE char *cause = WIFSIGNALED(ending) ? text_of("signal %d, %s", WTERMSIG(ending),
                                                          strsignal(WTERMSIG(ending)))
                                                : text_of("exit code %d", WEXITSTATUS(ending));
    const bool killed = WIFSIGNALED(ending) && WTERMSIG(ending) == SIGKILL;
    fail(all, job, "died", cause, killed ? "; if memory ran out, use fewer --jobs" : "");
}

static bool has_memory_for(const scheduler *all, double share) {
    double taken = 0;
    for (const job_slot *job = all->jobs; job < all->jobs + all->count; job++) {
        taken += job->busy ? job->memory_share : 0;
    }
    const bool fits = taken == 0 || taken + share <= JOINT_MEMORY_SHARE;
    if (!fits && is_first_mention("waiting for memory")) {
        say("note: some runs need too much memory to go side by side, and wait their turn");
    }
    return fits;
}

/* A slice shares one set-up of its problem. Slices shrink as the end nears, so that the jobs finish
 * together. */
static bool assign_next(scheduler *all, job_slot *job) {
    const size_t left = json_array_size(all->plan) - all->next;
    const size_t end = slice_end(all->plan, all->next, all->next + left / (4 * all->count));
    double share = 0;
    for (size_t k = all->next; k < end; k++) {
        share = fmax(share, number_at(json_array_get(all->plan, k), "memory_share"));
    }
    if (!has_memory_for(all, share)) {
        return false;
    }
    job->busy = true;
    job->current = all->next;
    job->memory_share = share;
    const size_t bounds[] = {all->next, end};
    channel_send(&job->process.wire, bounds, sizeof bounds);
    all->next = end;
    return true;
}

static void assign_to_idle_jobs(scheduler *all) {
    for (job_slot *job = all->jobs; job < all->jobs + all->count; job++) {
        if (all->status != EXIT_DONE || all->next == json_array_size(all->plan) ||
            (!job->busy && !assign_next(all, job))) {
            return;
        }
    }
}

static void listen_to(scheduler *all, job_slot *job) {
    AUTO_FREE run_event *event = event_receive(&job->process.wire);
    job->busy = event && event->kind != JOB_IDLE;
    if (job->busy) {
        pass_on(all, job, event);
    } else if (!event) {
        account_for_end(all, job);
    }
}

/* False if no job is busy. */
static bool listen_to_jobs(scheduler *all) {
    AUTO_FREE struct pollfd *channels = NEW(struct pollfd, all->count);
    bool any_busy = false;
    for (size_t k = 0; k < all->count; k++) {
        const job_slot *job = &all->jobs[k];
        channels[k] =
            (struct pollfd){.fd = job->busy ? job->process.wire.socket : -1, .events = POLLIN};
        any_busy |= job->busy;
    }
    const bool has_news = any_busy && poll(channels, all->count, POLL_MILLISECONDS) > 0;
    for (size_t k = 0; has_news && k < all->count; k++) {
        if (channels[k].revents) {
            listen_to(all, &all->jobs[k]);
        }
    }
    return any_busy;
}

int schedule_jobs(const json_t *plan, const run_extras *wanted, int count, run_listener listener) {
    AUTO_FREE job_slot *jobs = NEW(job_slot, count);
    scheduler all = {plan, wanted, listener, jobs, .count = (size_t)count};
    for (; all.started < all.count && all.status == EXIT_DONE; all.started++) {
        if (!child_start(&jobs[all.started].process, serve, &all)) {
            fail(&all, &jobs[all.started], "could not start", strerror(errno),
                 "; use fewer --jobs");
        }
    }
    do {
        if (process_interrupted()) {
            stop_from(&all, 0, EXIT_INTERRUPTED);
        }
        assign_to_idle_jobs(&all);
    } while (listen_to_jobs(&all));
    for (int k = 0; k < count; k++) {
        child_end(&jobs[k].process, INFINITY);
    }
    return all.status;
}
