/* What workers hand the observer. Reports merge in any order, and zero is an empty one. */
#ifndef OBSERVER_REPORT_H
#define OBSERVER_REPORT_H

#include "base/square_sum.h"
#include "job/request.h"

#include <dcg/solver.h>

/* The least and the greatest of some agents' requests, each with the lowest agent that made it. */
typedef struct {
    uint64_t least, greatest; /* as keys of which the largest wins */
} request_bounds;

static inline void bounds_merge(request_bounds *into, request_bounds from) {
    into->least = from.least > into->least ? from.least : into->least;
    into->greatest = from.greatest > into->greatest ? from.greatest : into->greatest;
}

static inline void bounds_add(request_bounds *requests, unsigned request, int agent) {
    const uint64_t low = ~(uint32_t)agent;
    bounds_merge(requests,
                 (request_bounds){(uint64_t)~request << 32 | low, (uint64_t)request << 32 | low});
}

/* Of `greatest`, or of `least` with its upper half inverted. */
static inline unsigned bound_request(uint64_t key) {
    return (unsigned)(key >> 32);
}

static inline int bound_agent(uint64_t key) {
    return (int)~(uint32_t)key;
}

static inline bool bounds_differ(request_bounds requests) {
    return requests.greatest && bound_request(requests.greatest) != ~bound_request(requests.least);
}

enum {
    WANTS_RESIDUAL = 1 << 0, /* an agent has recorded x alone, or an inexact residual */
    WAS_CUT_SHORT = 1 << 1   /* by a mistake in a step, or by a halt that a step did not heed */
};

typedef struct {
    request_bounds asked, contributed;
    int flags, halt;
} worker_report;

/* From some agents of one component, about one column. */
typedef struct {
    square_sum residual;
    double largest_own; /* unless it is judged BY_EQUATIONS */
    int finished;
    int recorded;       /* how many did, of those that go on */
    int most_extra;     /* records that one agent made after the first of its step */
    bool recorded_last; /* whether any did that finished */
    unsigned char verdict;
} column_report;

#endif
