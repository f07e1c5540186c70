/* Pinned threads that start together or not at all. */
#ifndef ENGINE_TEAM_H
#define ENGINE_TEAM_H

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

struct team;

typedef struct {
    int threads;
    const int *place; /* by thread: the placement index of the CPU that it is pinned to */
    bool roams;       /* no thread is pinned */
    size_t stack_bytes;
    size_t fence_bytes; /* of no access below each stack; 0 for the usual page */
    void (*work)(void *context, int thread);

    /* Called on the starting thread while the others work. Returns the nanoseconds to its next
     * call. May be NULL. */
    int64_t (*supervise)(void *context);
    void *context;
} team_plan;

/* The bytes that each thread takes, in the process and in the kernel, if its calls are shallow. */
double team_thread_memory(void);

/* Starts the threads and holds them. If one cannot start, the others are ended. `plan` must
 * outlive the team. */
struct team *team_start(const team_plan *plan, dcg_error *error);

/* Lets the threads work, and returns when all have finished. */
void team_run(struct team *team);

/* For `supervise`: sends every thread a signal. They start with all blocked but SIGSEGV. */
void team_signal(const struct team *team, int signal);

/* Whether a thread is pinned, and after team_run the CPU that it ended on, or -1. */
bool team_pinned(const struct team *team, int thread);
int team_cpu(const struct team *team, int thread);

/* Ends the threads, whether or not they have run. Accepts NULL. */
void team_free(struct team *team);

#endif
