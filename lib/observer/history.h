/* The course of a solve, as the observer sees it. The calls that change it are collectives. */
#ifndef OBSERVER_HISTORY_H
#define OBSERVER_HISTORY_H

#include "link/meter.h"

struct history {
    const struct subdomain *subdomain;
    const struct meter *meters;
    const mailbox *x;
    struct outcome *outcome;
    mailbox truth;    /* if the job has one; laid out like x, so that a point costs one pass */
    double *mean;     /* of the agents' x, with shared unknowns */
    int full_samples; /* iterations before it is thinned */
    int64_t sample_at, trail_at;
    int64_t largest_bytes;   /* the sum of each round's largest message */
    int64_t lossless_rounds; /* that those would take, frame by frame */
};

struct history history_new(const struct subdomain *subdomain, const struct meter *meters,
                           const mailbox *x);

/* For the modelled time, given the size of the round's largest message. */
void history_add_round(struct history *history, int64_t largest);

/* Whether it keeps anything of an iteration. */
bool history_wants(const struct history *history, int64_t iteration);

void history_add(struct history *history, int64_t iteration, double residual);

/* With shared unknowns: gathers the solution, and adds up the agents' distances from the answer. */
double history_total_distance(const struct history *history);

/* Gathers the solution, and ends the history with the totals. */
void history_close(struct history *history, int64_t iteration, double residual);

#endif
