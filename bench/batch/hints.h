/* What would be faster, said before a long wait. A text is NULL if there is nothing to say. */
#ifndef BATCH_HINTS_H
#define BATCH_HINTS_H

#include <dcg/run.h>

#include <jansson.h>

/* For a run that is about to start thousands of threads. */
char *hint_at_engine(const json_t *planned, const dcg_run *run);

typedef struct {
    double iterations, residual;
} progress_point;

/* The iterations after which the residual reaches `tol` or has diverged, if it keeps the rate
 * between two points. Infinite if it is level, and NaN if it is too early to tell. */
double iterations_to_end(double tol, progress_point earlier, progress_point now);

/* For a stationary solver that is heading for a million rounds or more. */
char *hint_at_solver(const json_t *planned, const dcg_run *run, progress_point earlier,
                     progress_point now);

#endif
