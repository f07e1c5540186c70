/* Reading a run of a results file, which docs/results.md describes. Any field may be missing. */
#ifndef RESULTS_RECORD_H
#define RESULTS_RECORD_H

#include "system/json.h"

double record_seconds(const json_t *run);        /* the median */
const json_t *record_samples(const json_t *run); /* the seconds of each timed solve */

/* Whether its time has a mark: "disturbed", "instrumented" or "shared". */
bool record_time_is(const json_t *run, const char *mark);

bool record_converged(const json_t *run);

/* It stopped at a limit, so its costs are less than convergence would take. */
bool record_is_lower_bound(const json_t *run);

/* Neither the clock nor a signal stopped it, which would make its counts a matter of chance. */
bool record_is_repeatable(const json_t *run);

/* Its links could lose, delay or split a message, or its agents sleep. */
bool record_has_unsteady_links(const json_t *run);

/* What to call it among the runs on its problem: the solver and its settings. */
const char *record_variant(const json_t *run);

/* How many of the runs pass the test, and how many converged. */
size_t records_count(const json_t *runs, bool (*test)(const json_t *run));
size_t records_converged(const json_t *runs);

/* An object of the runs by a field, such as "name". Of several with one text, it has the last. */
json_t *records_by(const json_t *runs, const char *field);

#endif
