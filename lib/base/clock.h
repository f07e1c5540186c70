/* Wall-clock time, and CPU time. */
#ifndef BASE_CLOCK_H
#define BASE_CLOCK_H

#include <stdint.h>
#include <time.h>

static inline int64_t clock_ns(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

/* From an arbitrary start; never goes back. */
static inline int64_t now_ns(void) {
    return clock_ns(CLOCK_MONOTONIC);
}

/* A clock of unknown rate, for where it is read so often that half the cost matters. */
static inline int64_t now_ticks(void) {
#ifdef __x86_64__
    return (int64_t)__builtin_ia32_rdtsc();
#else
    return now_ns();
#endif
}

/* What the calling thread has used. It is a system call, so not for use within a round. */
static inline int64_t thread_cpu_ns(void) {
    return clock_ns(CLOCK_THREAD_CPUTIME_ID);
}

static inline double seconds_from_ns(int64_t ns) {
    return (double)ns / 1e9;
}

#endif
