#include "engine/team.h"

#include "base/clock.h"
#include "engine/placement.h"

#include <link.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>
#if __has_include(<sys/rseq.h>)
#include <sys/rseq.h>
#endif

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
    team_member *me = argument;
    struct team *team = me->team;
    if (team->threads > placement_count()) {
        leave_restartable_sequences();
    }
    while (sem_wait(&team->go) != 0) {
    }
    if (team->working) {
        team->work(team->context, (int)(me - team->members));
        me->cpu = sched_getcpu();
        if (atomic_fetch_add(&team->finished, 1) + 1 == team->threads) {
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
    pthread_attr_setstacksize(&attributes, team->stack_bytes);
    if (team->fence_bytes) {
        pthread_attr_setguardsize(&attributes, team->fence_bytes);
    }
    sigfillset(&all);
    sigdelset(&all, SIGSEGV);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int status = 0;
    while (status == 0 && team->started < team->threads) {
        team_member *next = &team->members[team->started];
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

bool team_start(struct team *team, dcg_error *error) {
    sem_init(&team->go, 0, 0);
    sem_init(&team->done, 0, 0);
    placement_count(); /* loads hwloc, which reads the binding of every thread that there is */
    const int status = create_threads(team);
    if (status != 0) {
        team_release(team, false);
        return FAIL_AS(error, DCG_NO_RESOURCES,
                       "could not start thread %d of %d (%s). Raise the limit on threads or memory "
                       "(ulimit -u, -v), or use --engine pool, which needs one thread per core",
                       team->started + 1, team->threads, strerror(status));
    }
    /* Only now, since hwloc does not survive the lack of memory that can stop a thread's start. */
    for (int t = 0; !team->roams && t < team->threads; t++) {
        team->members[t].pinned = placement_pin(team->members[t].handle, team->members[t].place);
    }
    return true;
}

void team_release(struct team *team, bool to_work) {
    team->working = to_work;
    for (int t = 0; t < team->started; t++) {
        sem_post(&team->go);
    }
    for (bool finished = !to_work || !team->supervise; !finished;) {
        const int64_t wake = team->supervise(team->context) + now_ns();
        const struct timespec deadline = {wake / 1000000000, wake % 1000000000};
        finished = sem_clockwait(&team->done, CLOCK_MONOTONIC, &deadline) == 0;
    }
    for (int t = team->started - 1; t >= 0; t--) {
        pthread_join(team->members[t].handle, NULL);
    }
    sem_destroy(&team->go);
    sem_destroy(&team->done);
}

void team_signal(const struct team *team, int signal) {
    for (int t = 0; t < team->started; t++) {
        pthread_kill(team->members[t].handle, signal);
    }
}
