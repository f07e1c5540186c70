/* What passes between a solve and the thread that started it. */
#ifndef OBSERVER_SUPERVISION_H
#define OBSERVER_SUPERVISION_H

#include "job/outcome.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <stdint.h>

/* Told of a solve's first fault on this rank at once, by the thread that made it. The solve may
 * never return, as when a step has crashed inside malloc, so `hear` must not allocate or take a
 * lock. */
typedef struct {
    void (*hear)(void *context, const incident *fault); /* may be NULL */
    void *context;
} fault_listener;

struct supervision {
    alignas(CACHE_LINE) atomic_int halt; /* the outcome's flags */
    atomic_bool overdue;      /* the halt has gone unheeded, so no more steps may start */
    _Atomic int64_t began_ns; /* 0 until the clock has started */
    fault_listener faults;
    atomic_bool fault_told;

    alignas(CACHE_LINE) _Atomic int64_t iterations;
    _Atomic double residual;
};

#endif
