/* Where a rank's reports are kept, and how they become one: by core first, so that few cache lines
 * cross between cores, and then over cores and ranks. */
#ifndef OBSERVER_REPORTS_H
#define OBSERVER_REPORTS_H

#include "observer/report.h"
#include "subdomain/subdomain.h"

struct merged_report {
    worker_report workers;
    column_report columns[]; /* by subproblem; in a core's, only its own subproblems */
};

struct reports {
    const struct subdomain *subdomain;
    struct report_line *lines; /* by worker */
    struct core_reports *cores;
    column_report *columns; /* by worker, component of its range, and column */
    int *place_of;          /* like `columns`: in the core's merged report */
    int *report_of_tile;
    struct merged_report *merged;
};

struct reports reports_new(const struct subdomain *subdomain);

/* What one worker writes. */
typedef struct {
    worker_report *report;
    column_report *columns;    /* by component of its range, then column */
    const int *report_of_tile; /* the first of a tile's component among `columns` */
} own_reports;

own_reports reports_of(const struct reports *reports, int worker);

/* Merges the reports of a core's workers, and empties them. With `residuals_only`, the new
 * residuals replace those of the last merge, and the rest of it is kept. */
void reports_collect(const struct reports *reports, int core, bool residuals_only);

/* Collectives. The first fills `merged` from the cores, and the second merges only the halts. */
void reports_merge(const struct reports *reports, int halt);
int reports_merge_halt(const struct reports *reports, int halt);

#endif
