/* Where on its history a run met the changes of its network. */
#ifndef ANALYSIS_CHANGES_H
#define ANALYSIS_CHANGES_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    double x; /* NaN if the run has no such history */
    bool is_crash;
} met_change;

size_t changes_met(const json_t *run);

/* `x` names a column of the history. */
met_change change_met(const json_t *run, size_t index, const char *x);

#endif
