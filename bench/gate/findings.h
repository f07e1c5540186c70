/* All the runs of two results, compared, and the ways to tell of it. */
#ifndef GATE_FINDINGS_H
#define GATE_FINDINGS_H

#include "console/format.h"
#include "gate/compare.h"

#include <stdio.h>

typedef struct {
    finding *items; /* the baseline's runs in order, then any new ones */
    size_t count;
    bool passed;         /* the caller sets these two */
    const char *verdict; /* a word or two */
} findings;

findings findings_between(const json_t *baseline, const json_t *current, const gate_rules *rules);
void findings_free(findings *all);

size_t findings_failures(const findings *all);
size_t findings_with_time(const findings *all, time_verdict verdict);

/* Only what differs or is unsure, then a line of totals. */
void findings_print(const findings *all, FILE *stream);

/* Each of these is an output_writer of findings. JUnit has a test case for each run. */
bool findings_write_junit(FILE *stream, const void *content);
bool findings_write_markdown(FILE *stream, const void *content);
bool findings_write_json(FILE *stream, const void *content);

/* ---- Their common parts ---- */

bool finding_is_news(const finding *found);

/* One of the two values in a finding's row. */
short_text value_text(const json_t *value);

/* The rows, time and causes of one finding, indented. */
void finding_print_details(const finding *found, FILE *stream);

/* As in "4 runs, 1 changed; time: 3 same, 1 unsure". */
void findings_print_totals(const findings *all, FILE *stream);

#endif
