/* The parts of a run's result. */
#ifndef RUN_RESULT_H
#define RUN_RESULT_H

#include "prepare/run.h"

const char *phase_name(const dcg_run *run, int phase);

/* The first steps are timed under phase 0, which a solver need not use. This is the phase itself
 * if the result lists it, and otherwise the first that it lists. */
int phase_shown(const dcg_run *run, int phase);

/* Each returns NULL if memory runs out. */
json_t *describe_result(const dcg_run *run);

json_t *describe_profile(const dcg_run *run);
json_t *describe_history(const dcg_run *run);
json_t *describe_traffic(const dcg_run *run);
json_t *describe_trails(const dcg_run *run);

/* The "slowest", "agents" and "links" of a profile. */
void put_rankings(json_t **json, const dcg_run *run);

/* Over the arc that leaves agent i, and back. */
cost link_traffic(const dcg_run *run, int i, int arc);

/* In a profiled run, on the mean core. */
double phase_seconds(const dcg_run *run, int phase);

/* Sets "seconds" as the timings are now, and the last of the "warnings" if they are disturbed. */
void put_seconds(json_t **json, const dcg_run *run);

/* Adds nothing unless the options describe a network that changes. */
void put_changes(json_t **json, const dcg_run *run);

/* Whether an agent was gone when the run ended. */
bool has_crashed(const dcg_run *run, int agent);

/* What an agent's radio has spent. */
double joules_of(const dcg_run *run, int agent);

/* Unless `variant` is NULL, each row names its run. */
void write_history(const dcg_run *run, const char *variant, FILE *stream);
void write_traffic(const dcg_run *run, FILE *stream);
bool write_trace(const dcg_run *run, FILE *stream, dcg_error *error);

#endif
