/* What workers hand the observer. Reports merge in any order, and zero is an empty one. They become
 * one by core first, so that few cache lines cross between cores, and then over cores and ranks. */
#ifndef OBSERVER_REPORTS_H
#define OBSERVER_REPORTS_H

#include "job/request.h"
#include "subdomain/subdomain.h"

#include <stdalign.h>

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

struct merged_report {
    worker_report workers;
    column_report columns[]; /* by subproblem; in a core's, only its own subproblems */
};

/* What one worker writes. It has a column report for each of its subproblems, which are consecutive
 * among those of its core. */
struct report_line {
    alignas(CACHE_LINE) worker_report report;
    int first, end; /* those places in the core's merged report */
    column_report *columns;
};

struct reports {
    const struct subdomain *subdomain;
    struct report_line *lines; /* by worker */
    struct core_reports *cores;
    int *report_of_tile; /* the first of a tile's component among its worker's `columns` */
    struct merged_report *merged;
};

struct reports reports_new(const struct subdomain *subdomain);

/* Merges the reports of a core's workers, and empties them. With `residuals_only`, the new
 * residuals replace those of the last merge, and the rest of it is kept. */
void reports_collect(const struct reports *reports, int core, bool residuals_only);

/* Fills `merged` from the cores of all ranks. It is a collective. */
void reports_merge(const struct reports *reports, int halt);

#endif
