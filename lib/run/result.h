/* The parts of a run's result. */
#ifndef RUN_RESULT_H
#define RUN_RESULT_H

#include "prepare/run.h"
#include "problem/json.h"

const char *phase_name(const dcg_run *run, int phase);

/* The first steps are timed under phase 0, which a solver need not use. This is the phase itself
 * if the result lists it, and otherwise the first that it lists. */
int phase_shown(const dcg_run *run, int phase);

/* Each returns NULL if memory runs out. The first two need a task. */
json_t *describe_result(const dcg_run *run);
json_t *describe_profile(const dcg_run *run);
json_t *describe_history(const dcg_run *run);
json_t *describe_traffic(const dcg_run *run);
json_t *describe_trails(const dcg_run *run);

/* The "slowest", "agents" and "links" of a profile. */
void put_rankings(json_t **json, const dcg_run *run);

/* Over the arc that leaves agent i, and back. */
cost link_traffic(const dcg_run *run, int i, int arc);

/* In a profiled run: what the mean CPU spent on the activities from `first` to `last`. */
double phase_seconds(const dcg_run *run, int phase, activity first, activity last);

void timings_add(struct timings *all, const struct outcome *solved);

/* Sets "seconds" as the timings are now, and the last of the "warnings" if they are disturbed. */
void put_seconds(json_t **json, const dcg_run *run);

/* Adds nothing unless the options describe a network that changes. */
void put_changes(json_t **json, const dcg_run *run);

/* Whether an agent was gone when the run ended. */
bool has_crashed(const dcg_run *run, int agent);

/* What an agent's radio has spent. */
double joules_of(const dcg_run *run, int agent);

/* What counts come to in modelled seconds and in joules. Each is NaN if there is no such model. */
double modelled_seconds(const dcg_run *run, const sample *point);
double modelled_joules(const dcg_run *run, const sample *point);

/* If the machine spoiled the run's times, and if the trace lacks rounds that were asked for. */
void warn_of_machine(const dcg_run *run, notes *warnings);
void warn_of_trace(const dcg_run *run, notes *warnings);

/* The parts of dcg_run_write, in its task. */
void write_history(const dcg_run *run, FILE *stream);
void write_traffic(const dcg_run *run, FILE *stream);
void write_trace(const dcg_run *run, FILE *stream);

#endif
