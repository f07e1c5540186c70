/* What the console and the report both say about runs. Texts are for free() to release. */
#ifndef RESULTS_COMPARISON_H
#define RESULTS_COMPARISON_H

#include "console/table.h"
#include "results/gain.h"

/* The section and the case. */
char *problem_name(const json_t *run);

/* The kind of problem, the network's size and the engine. */
char *problem_summary(const json_t *run);

/* The quantities of the paper's lemma, or NULL if the run has none. */
char *problem_noise(const json_t *run);

/* A row for each of the runs on one problem. */
table comparison_table(const json_t *runs);

/* No rows if there are no gains. */
table gains_table(const gain *gains, size_t count);

/* A line for each sign that the tables of these runs use; perhaps none. */
char *comparison_key(const json_t *runs);

#endif
