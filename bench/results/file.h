/* Results files. In memory, the paths among a run's options are absolute. In a file they are
 * relative to it, so that a baseline works in every clone of its repository. */
#ifndef RESULTS_FILE_H
#define RESULTS_FILE_H

#include <jansson.h>
#include <stdbool.h>

enum { RESULTS_FORMAT = 1 };

/* With this version and machine, and no runs yet. */
json_t *results_new(void);

/* Sets "date" to now, and "commit" to the working directory's. That starts git, so it is only for
 * results that will be saved. */
void results_stamp(json_t *results);

/* Gives `results` those two as `from` has them, or lacks them. */
void results_copy_stamp(json_t *results, const json_t *from);

json_t *results_runs(const json_t *results);

/* Gives up, naming the place and the cause, unless the file is sound. */
json_t *results_load(const char *path);

/* Each input's absolute path is kept too, so that the file can be moved, unless it is `portable`:
 * meant to be committed. On failure it says why. */
bool results_save(const json_t *results, const char *path, bool portable);

/* Whether two results' times come from the same hardware. */
bool results_same_machine(const json_t *one, const json_t *other);

#endif
