/* What the console and the report both say about runs. */
#ifndef TABLES_COMPARISON_H
#define TABLES_COMPARISON_H

#include "analysis/dataset.h"
#include "tables/aligned.h"

/* These five take a dataset's rows on one problem, with one seed or several. */

/* The case, which has no seed if there are several. The name has the section in front of it. */
const char *problem_case(const json_t *runs);
const char *problem_name(const json_t *runs);

/* The kind of problem, the network's size and the engine. */
const char *problem_summary(const json_t *runs);

/* The quantities of the paper's lemma, or NULL unless there is one seed and it has them. */
const char *problem_noise(const json_t *runs);

/* A row for each run, or with several seeds for each group of them. */
table comparison_table(const dataset *data, const json_t *rows);

/* One section's costs as multiples. Sets *reference, to NULL if there are none. */
table multiples_table(const json_t *rows, const char **reference);

/* A line for each sign that the tables of these runs use; perhaps none. */
const char *comparison_key(const json_t *runs);

/* The times that each of a profile's "cores" has, and what to call such a core. */
enum { CORE_TIMES = 6 };
extern const char *const core_times[CORE_TIMES];
const char *core_name(const json_t *core);

#endif
