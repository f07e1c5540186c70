/* The observer stands outside the network. Before each communication, while every worker waits, it
 * reads what the agents have recorded and asked for, and says what happens next. */
#ifndef OBSERVER_OBSERVER_H
#define OBSERVER_OBSERVER_H

#include "observer/reports.h"
#include "observer/stopwatch.h"
#include "observer/supervision.h"
#include "subdomain/rows.h"

/* One column of one component, which converges on its own. */
typedef struct {
    double bb, rr;
    int64_t records;
    int agents, finished;
    int spare_records;  /* toward its next iteration, where agents sleep */
    bool recorded_last; /* by those that have finished */
    dcg_verdict verdict;
} subproblem;

/* Has no padding, so that two can be compared as bytes. */
typedef struct {
    unsigned request, reduction;
    int halted;
    int over;
    int setting_up;     /* no agent has recorded yet */
    int retire;         /* some subproblem has just stopped */
    int form_residuals; /* call observer_form_residuals, and meet again */
} decision;

struct observer;

struct observer *observer_new(const struct subdomain *subdomain, const struct rows *rows,
                              struct meter *meters, struct supervision *supervision);

double observer_memory(const struct job *job, const extent *size);

/* What one worker writes for the observer, and reads from it. */
typedef struct {
    worker_report *report;
    column_report *columns;
    const int *report_of_tile;     /* as in struct reports */
    const subproblem *subproblems; /* by component, then column */
    const decision *decision;
} observer_view;

observer_view observer_view_of(const struct observer *observer, int worker);

/* Reports b - Ax, in place of the residuals that the agents recorded. On the normal equations that
 * takes two passes over all tiles, and what the first writes must be published before the second.
 * Returns the mailbox to publish, or NULL after the last pass. */
const mailbox *observer_form_residuals(const struct observer *observer, const observer_view *view,
                                       const worker_range *range, int pass);

/* Before each meeting, on one thread of the core while its others wait. */
void observer_collect(const struct observer *observer, int core);

/* ---- Each of these runs on one thread while the others wait, on every rank at once. ---- */

/* `watch` is that thread's. */
void observer_start_clock(struct observer *observer, struct stopwatch *watch);

/* Merges the reports of all cores and ranks, and decides. */
void observer_meet(struct observer *observer, struct stopwatch *watch);

/* Within a communication: looks for a halt, and notes the round's largest message. */
void observer_close_round(struct observer *observer, struct stopwatch *watch);

/* Completes the outcome, once the workers have ended. */
void observer_conclude(struct observer *observer);

#endif
