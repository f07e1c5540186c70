/* A plan that is carried out into a folder, as `suite` and Python do. */
#ifndef BATCH_STUDY_H
#define BATCH_STUDY_H

#include <dcg/run.h>

#include <jansson.h>

typedef struct {
    const char *name, *folder;
    const json_t *plan;
    unsigned parts; /* to write for each run: bits for DCG_SOLUTION_CSV and DCG_HISTORY_CSV */
    int jobs;
    bool afresh;     /* it replaces the folder's results, and does not resume from them */
    bool is_scratch; /* the folder is read once, and needs no report */
} study;

typedef struct {
    json_t *results; /* which the arena holds */
    int status;      /* as of batch_run; or EXIT_TROUBLE if a file could not be written */
    bool at_fault;   /* a solver made a mistake */
    size_t resumed;  /* runs that were already there */
} study_outcome;

/* Sets up every run, and then does those that the folder lacks. Writes results.json as they finish,
 * and at last the tables and the report. Gives up if the plan is wrong, if the folder has other
 * results, or if no solver applies. */
study_outcome study_run(const study *work);

#endif
