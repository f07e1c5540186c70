#include "engine/team.h"

#include "base/clock.h"
#include "base/memory.h"
#include "engine/placement.h"

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>
#if __has_include(<sys/rseq.h>)
#include <sys/rseq.h>
#endif

typedef struct {
    team *crew;
    pthread_t handle;
    bool pinned;
    int cpu;
} member;

struct team {
    const team_plan *plan;
    member *members;
    int started;
    sem_t go, done;
    bool working; /* written before `go` is posted */
    atomic_int unfinished;
};

/* glibc registers every thread for restartable sequences, which the kernel then attends to at each
 * switch. That is a tenth of a round when hundreds of threads share a core, and none uses them. */
static void leave_restartable_sequences(void) {
#ifdef RSEQ_SIG
    enum { REGISTERED_BYTES = 32 };
    syscall(SYS_rseq, (char *)__builtin_thread_pointer() + __rseq_offset, REGISTERED_BYTES,
            RSEQ_FLAG_UNREGISTER, RSEQ_SIG);
#endif
}

static void *serve(void *argument) {
    member *me = argument;
    team *crew = me->crew;
    const team_plan *plan = crew->plan;
    const int thread = (int)(me - crew->members);
    if (plan->threads > placement_count()) {
        leave_restartable_sequences();
    }
    while (sem_wait(&crew->go) != 0) {
    }
    if (crew->working) {
        plan->work(plan->context, thread);
        me->cpu = placement_current();
        if (atomic_fetch_sub(&crew->unfinished, 1) == 1) {
            sem_post(&crew->done);
        }
    }
    return NULL;
}

/* Returns 0 or an errno. Signals are left to the caller's threads, which can act on them. */
static int create_threads(team *crew) {
    pthread_attr_t attributes;
    sigset_t all;
    sigset_t before;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, crew->plan->stack_bytes);
    sigfillset(&all);
    sigdelset(&all, SIGSEGV);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int status = 0;
    while (status == 0 && crew->started < crew->plan->threads) {
        member *next = &crew->members[crew->started];
        next->crew = crew;
        status = pthread_create(&next->handle, &attributes, serve, next);
        crew->started += status == 0;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return status;
}

team *team_start(const team_plan *plan, dcg_error *error) {
    team *crew = NEW(team, 1);
    member *members = NEW(member, plan->threads);
    if (!crew || !members) {
        free(crew);
        free(members);
        (void)OUT_OF_MEMORY(error);
        return NULL;
    }
    crew->plan = plan;
    crew->members = members;
    atomic_init(&crew->unfinished, plan->threads);
    sem_init(&crew->go, 0, 0);
    sem_init(&crew->done, 0, 0);
    placement_count(); /* loads hwloc, which reads the binding of every thread that there is */
    const int status = create_threads(crew);
    if (status != 0) {
        error_set(error, DCG_NO_RESOURCES,
                  "could not start thread %d of %d (%s). Raise the limit on threads or memory "
                  "(ulimit -u, -v), or use --engine pool, which needs one thread per core",
                  crew->started + 1, plan->threads, strerror(status));
        team_free(crew);
        return NULL;
    }
    /* Only now, since hwloc does not survive the lack of memory that can stop a thread's start. */
    for (int t = 0; t < plan->threads; t++) {
        members[t].pinned = placement_pin(members[t].handle, plan->first_cpu + plan->core[t]);
    }
    return crew;
}

static void release(team *crew) {
    for (int t = 0; t < crew->started; t++) {
        sem_post(&crew->go);
    }
}

static void join(team *crew) {
    while (crew->started > 0) {
        pthread_join(crew->members[--crew->started].handle, NULL);
    }
}

void team_run(team *crew) {
    crew->working = true;
    release(crew);
    for (bool finished = !crew->plan->supervise; !finished;) {
        const int64_t wake = crew->plan->supervise(crew->plan->context) + now_ns();
        const struct timespec deadline = {wake / 1000000000, wake % 1000000000};
        finished = sem_clockwait(&crew->done, CLOCK_MONOTONIC, &deadline) == 0;
    }
    join(crew);
}

bool team_pinned(const team *crew, int thread) {
    return crew->members[thread].pinned;
}

int team_cpu(const team *crew, int thread) {
    return crew->members[thread].cpu;
}

void team_free(team *crew) {
    if (!crew) {
        return;
    }
    release(crew);
    join(crew);
    sem_destroy(&crew->go);
    sem_destroy(&crew->done);
    free(crew->members);
    free(crew);
}
