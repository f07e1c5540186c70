/* From settings to planned runs.
 *
 * A planned run is the start of its own result: a JSON object with "name", "section", "case" (the
 * problem), "variant" (the solver and its settings) and "options". It may also have "origin", the
 * place that asked for it, for messages. */
#ifndef SUITE_SWEEP_H
#define SUITE_SWEEP_H

#include <dcg/options.h>

#include <jansson.h>

#define DEFAULT_SOLVERS "dcg,jacobi,gauss-seidel,richardson"

enum { MAX_PLANNED_RUNS = 100000 };

/* The values that `text` stands for: its items between commas, with each range such as 1..10
 * written out. Returns NULL and fills `error` if one of them is not a value of that option. */
json_t *sweep_values(const char *option, const char *text, dcg_error *error);

typedef struct {
    const char *section, *origin;
    const char *folder;     /* where relative paths start; NULL for the working directory */
    const json_t *settings; /* by option: an array of values */
} sweep;

/* Gives each of `options` its one value among `settings`. */
void sweep_fix(json_t *settings, const json_t *options);

/* Appends every combination to `plan`, those of one problem together. Combinations that differ only
 * in an option that their solver ignores are one run. */
void sweep_expand(const sweep *what, json_t *plan);

/* Gives up if an option is unknown or its value is wrong. `origin` may be "". */
dcg_options *options_from(const json_t *values, const char *origin);

#endif
