/* The checks made on an answer that has converged, each of which may warn that it is wrong. */
#ifndef JUDGE_DOUBTS_H
#define JUDGE_DOUBTS_H

#include "judge/judge.h"

typedef struct {
    /* Its key in a result's `doubts`, by which a baseline shows the checks that it knew. A check
     * that comes to warn of more needs a new name. */
    const char *name;
    bool (*warn)(const dcg_run *run, notes *warnings); /* true if it did */
} doubt;

/* Ends with a NULL name. */
extern const doubt doubt_kinds[];

#endif
