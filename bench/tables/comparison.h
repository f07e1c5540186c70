/* What the console and the report both say about runs. Texts are for free() to release. */
#ifndef TABLES_COMPARISON_H
#define TABLES_COMPARISON_H

#include "analysis/dataset.h"
#include "analysis/multiples.h"
#include "console/table.h"

/* These four take a dataset's rows on one problem, with one seed or several. */

/* The section and the case. */
char *problem_name(const json_t *runs);

/* The kind of problem, the network's size and the engine. */
char *problem_summary(const json_t *runs);

/* The quantities of the paper's lemma, or NULL unless there is one seed and it has them. */
char *problem_noise(const json_t *runs);

/* A row for each run, or with several seeds for each group of them. */
table comparison_table(const dataset *data, const json_t *rows);

/* No rows if there are no multiples. */
table multiples_table(const multiple *multiples, size_t count);

/* A line for each sign that the tables of these runs use; perhaps none. */
char *comparison_key(const json_t *runs);

#endif
