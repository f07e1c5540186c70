#include "batch/scheduler.h"

#include "batch/job.h"
#include "system/cores.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/signals.h"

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

typedef struct scheduler scheduler;

typedef struct {
    scheduler *all;
    child process;
    bool busy;
    bool expected_to_end; /* it was killed from here, or has told of its failure */
    size_t current;       /* the run that it last spoke of */
    double memory_share;
} job_slot;

struct scheduler {
    const json_t *plan;
    run_listener listener;
    job_slot *jobs;
    int count;
    size_t next; /* the first run not yet handed out */
    int status;
    bool told_of_memory;
};

int jobs_that_fit(const json_t *plan, int asked) {
    if (asked < 2 || json_array_size(plan) < 2) {
        return 1;
    }
    double workers = 1;
    size_t k = 0;
    const json_t *planned = NULL;
    json_array_foreach(plan, k, planned) {
        const json_t *options = json_object_get(planned, "options");
        if (text_is(options, "engine", "mpi")) {
            say("note: a run on the mpi engine takes every rank, so runs go one at a time; "
                "--engine pool lets --jobs run them side by side");
            return 1;
        }
        workers = fmax(workers, strtod(text_at(options, "workers"), NULL));
    }
    const int cores = cores_count();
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

static void pass_on(void *context, const run_event *event) {
    job_slot *job = context;
    job->current = event->index;
    if (event->kind == RUN_FAILED) {
        job->expected_to_end = true;
        stop_from(job->all, event->index + 1, EXIT_TROUBLE);
    }
    job->all->listener.hear(job->all->listener.context, event);
}

static void fail(job_slot *job, const char *what, const char *cause, const char *advice) {
    char *text =
        text_of("%s: its job %s (%s)%s",
                text_at(json_array_get(job->all->plan, job->current), "name"), what, cause, advice);
    pass_on(job, &(run_event){RUN_FAILED, job->current, .text = text});
    free(text);
}

static void account_for_end(job_slot *job) {
    const int ending = child_end(&job->process, 0);
    /* Ctrl-C reaches the jobs as well. */
    if (job->expected_to_end || signals_interrupted()) {
        return;
    }
    char *cause = WIFSIGNALED(ending)
                      ? text_of("signal %d, %s", WTERMSIG(ending), strsignal(WTERMSIG(ending)))
                      : text_of("exit code %d", WEXITSTATUS(ending));
    const bool killed = WIFSIGNALED(ending) && WTERMSIG(ending) == SIGKILL;
    fail(job, "died", cause, killed ? "; if memory ran out, use fewer --jobs" : "");
    free(cause);
}

static bool has_memory_for(scheduler *all, double share) {
    double taken = 0;
    for (const job_slot *job = all->jobs; job < all->jobs + all->count; job++) {
        taken += job->busy ? job->memory_share : 0;
    }
    const bool fits = taken == 0 || taken + share <= JOINT_MEMORY_SHARE;
    if (!fits && !all->told_of_memory) {
        say("note: some runs need too much memory to go side by side, and wait their turn");
        all->told_of_memory = true;
    }
    return fits;
}

/* A slice shares one set-up of its problem. Slices shrink as the end nears, so that the jobs finish
 * together. */
static bool assign_next(scheduler *all, job_slot *job) {
    const size_t left = json_array_size(all->plan) - all->next;
    const size_t end = slice_end(all->plan, all->next, all->next + left / (4 * (size_t)all->count));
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
    job_assign(&job->process, all->next, end);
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

/* False if no job is busy. */
static bool listen_to_jobs(scheduler *all, struct pollfd *channels) {
    bool any_busy = false;
    for (int k = 0; k < all->count; k++) {
        const job_slot *job = &all->jobs[k];
        channels[k] =
            (struct pollfd){.fd = job->busy ? job->process.wire.socket : -1, .events = POLLIN};
        any_busy |= job->busy;
    }
    if (!any_busy || poll(channels, (nfds_t)all->count, POLL_MILLISECONDS) <= 0) {
        return any_busy;
    }
    for (int k = 0; k < all->count; k++) {
        job_slot *job = &all->jobs[k];
        if (channels[k].revents) {
            const int heard = event_receive(&job->process.wire, (run_listener){pass_on, job});
            job->busy = heard == EVENT_HEARD;
            if (heard == EVENT_SENDER_GONE) {
                account_for_end(job);
            }
        }
    }
    return true;
}

int schedule_jobs(const json_t *plan, unsigned keep, unsigned parts, int count,
                  run_listener listener) {
    scheduler all = {plan, listener, NEW(job_slot, count), .count = count};
    for (int k = 0; k < count && all.status == EXIT_DONE; k++) {
        all.jobs[k].all = &all;
        if (!job_start(&all.jobs[k].process, plan, keep, parts, k, count)) {
            fail(&all.jobs[k], "could not start", strerror(errno), "; use fewer --jobs");
        }
    }
    struct pollfd *channels = NEW(struct pollfd, count);
    do {
        if (signals_interrupted()) {
            stop_from(&all, 0, EXIT_INTERRUPTED);
        }
        assign_to_idle_jobs(&all);
    } while (listen_to_jobs(&all, channels));
    for (int k = 0; k < count; k++) {
        child_end(&all.jobs[k].process, INFINITY);
    }
    free(channels);
    free(all.jobs);
    return all.status;
}
