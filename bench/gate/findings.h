/* All the runs of two results, compared, and the two ways to tell of it. */
#ifndef GATE_FINDINGS_H
#define GATE_FINDINGS_H

#include "gate/compare.h"

#include <stdio.h>

typedef struct {
    finding *items; /* the baseline's runs in order, then any new ones */
    size_t count, failures;
} findings;

findings findings_between(const json_t *baseline, const json_t *current, const gate_rules *rules);
void findings_free(findings *all);

/* Only what differs, then a line of totals. */
void findings_print(const findings *all, const char *verdict, FILE *stream);

/* A test case for each run. On failure it says why. */
bool findings_save_junit(const findings *all, const char *path);

/* The rows and causes of one finding, indented. */
void finding_print_details(const finding *found, FILE *stream);

#endif
