/* Consecutive planned runs (plan/sweep.h) on one problem. Each is set up and solved in this
 * process or in its host (batch/host.h). */
#ifndef BATCH_SLICE_H
#define BATCH_SLICE_H

#include "batch/workspace.h"

/* The caller fills the fields down to `end`, and leaves the rest zero. */
typedef struct {
    const json_t *plan;
    const run_extras *wanted; /* read before each task */
    run_listener listener;
    size_t first, end;

    workspace here;
    struct run_place *runs; /* from `first` */
    task current;
    bool slow_problem;
} slice;

/* Where the runs that share the problem of run `first` end, or `most` if that comes sooner. */
size_t slice_end(const json_t *plan, size_t first, size_t most);

/* The next two return EXIT_DONE, EXIT_INTERRUPTED, or EXIT_TROUBLE after RUN_FAILED. */

/* Sets up the problem and every run. Close the slice whatever comes of it. */
int slice_open(slice *part);

/* Interleaves the runs' repeats, so that drift in the machine's speed falls on all alike. */
int slice_solve(slice *part);

void slice_close(slice *part);

#endif
