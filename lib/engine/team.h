/* Pinned threads that start together or not at all. */
#ifndef ENGINE_TEAM_H
#define ENGINE_TEAM_H

#include "base/error.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdint.h>

typedef struct {
    int place;   /* the placement index of the CPU to pin it to, which the caller sets */
    bool pinned; /* after team_start */
    int cpu;     /* after its work: the one that it ended on, or -1 */
    struct team *team;
    pthread_t handle;
} team_member;

struct team {
    int threads;
    team_member *members;
    bool roams; /* no thread is pinned */
    size_t stack_bytes;
    size_t fence_bytes; /* of no access below each stack; 0 for the usual page */
    void (*work)(void *context, int thread);

    /* Called on the starting thread while the others work. Returns the nanoseconds to its next
     * call. May be NULL. */
    int64_t (*supervise)(void *context);
    void *context;

    /* The caller leaves the rest zero. */
    int started;
    sem_t go, done;
    bool working; /* written before `go` is posted */
    atomic_int finished;
};

/* The bytes that each thread takes, in the process and in the kernel, if its calls are shallow. */
double team_thread_memory(void);

/* Starts the threads and holds them. If one cannot start, the others are ended. */
bool team_start(struct team *team, dcg_error *error);

/* Must follow a start. The threads work first if `to_work`. Returns when all have ended. */
void team_release(struct team *team, bool to_work);

/* For `supervise`: sends every thread a signal. They start with all blocked but SIGSEGV. */
void team_signal(const struct team *team, int signal);

#endif
