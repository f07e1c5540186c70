/* The rules of <dcg/solver.h> that only the observer can see broken. */
#ifndef OBSERVER_RULES_H
#define OBSERVER_RULES_H

#include "observer/reports.h"

struct rules {
    const struct job *job;
    struct outcome *outcome;
    int phases;              /* that the solver names */
    bool reducing;           /* a reduction is under way */
    unsigned stale_exchange; /* the one request that may use the stale inboxes; 0 until it has */
    int64_t unrecorded;      /* communications since the last record */
    double first_allowance, allowance; /* how many may come before the first, and after it */
};

struct rules rules_for(const struct job *job, struct outcome *outcome);

/* What the observer has found at a meeting. */
typedef struct {
    const worker_report *merged;
    int64_t round;
    bool recorded, ever_recorded;
    bool some_left_early;
} meeting;

/* For a solve that would go on. If a rule is broken, this describes it in the outcome. */
bool rules_hold(struct rules *rules, const meeting *found);

#endif
