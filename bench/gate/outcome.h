/* The ways to tell the outcome of a check. */
#ifndef GATE_OUTCOME_H
#define GATE_OUTCOME_H

#include "gate/compare.h"

#include <stdio.h>

/* Only what differs or is unsure, then a line of totals. */
void outcome_print(const findings *all, FILE *stream);

/* Each of these is an output_writer of findings. JUnit has a test case for each run. */
bool outcome_write_json(FILE *stream, const void *content);
bool outcome_write_junit(FILE *stream, const void *content);
bool outcome_write_markdown(FILE *stream, const void *content);

#endif
