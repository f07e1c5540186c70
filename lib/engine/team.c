#include "engine/team.h"

#include "base/clock.h"
#include "base/memory.h"
#include "engine/placement.h"

#include <link.h>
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
    struct team *team;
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
    struct team *team = me->team;
    const team_plan *plan = team->plan;
    const int thread = (int)(me - team->members);
    if (plan->threads > placement_count()) {
        leave_restartable_sequences();
    }
    while (sem_wait(&team->go) != 0) {
    }
    if (team->working) {
        plan->work(plan->context, thread);
        me->cpu = placement_current();
        if (atomic_fetch_sub(&team->unfinished, 1) == 1) {
            sem_post(&team->done);
        }
    }
    return NULL;
}

/* Returns 0 or an errno. Signals are left to the caller's threads, which can act on them. */
static int create_threads(struct team *team) {
    pthread_attr_t attributes;
    sigset_t all;
    sigset_t before;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, team->plan->stack_bytes);
    if (team->plan->fence_bytes) {
        pthread_attr_setguardsize(&attributes, team->plan->fence_bytes);
    }
    sigfillset(&all);
    sigdelset(&all, SIGSEGV);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int status = 0;
    while (status == 0 && team->started < team->plan->threads) {
        member *next = &team->members[team->started];
        next->team = team;
        status = pthread_create(&next->handle, &attributes, serve, next);
        team->started += status == 0;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return status;
}

static int add_thread_locals(struct dl_phdr_info *object, size_t size, void *bytes) {
    (void)size;
    for (int k = 0; k < object->dlpi_phnum; k++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[k];
        *(size_t *)bytes += segment->p_type == PT_TLS ? segment->p_memsz : 0;
    }
    return 0;
}

/* Every thread gets a copy of each library's thread-local variables, and METIS has 28 KB of them. A
 * cgroup is also charged for the kernel's stack and records of the thread. */
double team_thread_memory(void) {
    enum { STACK_PAGES = 3, KERNEL_BYTES = 24 << 10 };
    size_t bytes = STACK_PAGES * (size_t)sysconf(_SC_PAGESIZE) + KERNEL_BYTES;
    dl_iterate_phdr(add_thread_locals, &bytes);
    return (double)bytes;
}

struct team *team_start(const team_plan *plan, dcg_error *error) {
    struct team *team = NEW(struct team, 1);
    member *members = NEW(member, plan->threads);
    if (!team || !members) {
        free(team);
        free(members);
        (void)OUT_OF_MEMORY(error);
        return NULL;
    }
    team->plan = plan;
    team->members = members;
    atomic_init(&team->unfinished, plan->threads);
    sem_init(&team->go, 0, 0);
    sem_init(&team->done, 0, 0);
    placement_count(); /* loads hwloc, which reads the binding of every thread that there is */
    const int status = create_threads(team);
    if (status != 0) {
        error_set(error, DCG_NO_RESOURCES,
                  "could not start thread %d of %d (%s). Raise the limit on threads or memory "
                  "(ulimit -u, -v), or use --engine pool, which needs one thread per core",
                  team->started + 1, plan->threads, strerror(status));
        team_free(team);
        return NULL;
    }
    /* Only now, since hwloc does not survive the lack of memory that can stop a thread's start. */
    for (int t = 0; !plan->roams && t < plan->threads; t++) {
        members[t].pinned = placement_pin(members[t].handle, plan->place[t]);
    }
    return team;
}

static void release(struct team *team) {
    for (int t = 0; t < team->started; t++) {
        sem_post(&team->go);
    }
}

static void join(struct team *team) {
    while (team->started > 0) {
        pthread_join(team->members[--team->started].handle, NULL);
    }
}

void team_run(struct team *team) {
    team->working = true;
    release(team);
    for (bool finished = !team->plan->supervise; !finished;) {
        const int64_t wake = team->plan->supervise(team->plan->context) + now_ns();
        const struct timespec deadline = {wake / 1000000000, wake % 1000000000};
        finished = sem_clockwait(&team->done, CLOCK_MONOTONIC, &deadline) == 0;
    }
    join(team);
}

void team_signal(const struct team *team, int signal) {
    for (int t = 0; t < team->started; t++) {
        pthread_kill(team->members[t].handle, signal);
    }
}

bool team_pinned(const struct team *team, int thread) {
    return team->members[thread].pinned;
}

int team_cpu(const struct team *team, int thread) {
    return team->members[thread].cpu;
}

void team_free(struct team *team) {
    if (!team) {
        return;
    }
    release(team);
    join(team);
    sem_destroy(&team->go);
    sem_destroy(&team->done);
    free(team->members);
    free(team);
}
