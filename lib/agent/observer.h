/* The observer stands outside the network. Before each communication, while every thread waits, it
 * reads what the agents have recorded and asked for, and says what happens next. */
#ifndef AGENT_OBSERVER_H
#define AGENT_OBSERVER_H

#include "agent/outcome.h"
#include "agent/request.h"
#include "base/square_sum.h"

#include <stdalign.h>
#include <stdatomic.h>

typedef struct site site;

/* What some agents of one component report about one column. */
typedef struct {
    square_sum residual;
    int finished;
    dcg_verdict verdict;
} column_report;

/* What some threads report. It merges in any order. */
typedef struct {
    ballot asked, contributed;
    int64_t largest; /* message in the last round */
    int halt;
} thread_report;

/* One column of one component, which converges on its own. */
typedef struct {
    double bb, rr;
    int64_t records;
    int agents;
    dcg_verdict verdict;
} subproblem;

/* Has no padding, so that two can be compared as bytes. */
typedef struct {
    unsigned request, reduction;
    int halted;
    int over;
    int retire; /* the observer has just stopped some subproblem */
} decision;

typedef struct {
    alignas(CACHE_LINE) decision next; /* read by every thread after every barrier */

    alignas(CACHE_LINE) int running; /* subproblems */
    int64_t iterations, sample_at, trail_at, largest_bytes;

    alignas(CACHE_LINE) subproblem *subproblems; /* by component, then column */
    struct merged_report *merged;
    int full_samples; /* iterations before the history is thinned */
    int64_t began_ns;
    const char *fault; /* the rule that the solver broke */

    /* Shared with the supervising thread. */
    alignas(CACHE_LINE) atomic_int halt;
    _Atomic int64_t deadline_ns, shown_iterations;
    _Atomic double shown_residual;
} observer;

/* Allocates from the site's arena, and from the outcome's for what is kept. */
void observer_init(site *here);

/* Each runs on one thread while the others wait at a barrier. */
void observer_start_clock(site *here);
void observer_meet(site *here);
void observer_close_round(site *here);

#endif
