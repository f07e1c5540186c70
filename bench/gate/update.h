/* `check --update`. */
#ifndef GATE_UPDATE_H
#define GATE_UPDATE_H

#include <jansson.h>
#include <stdbool.h>

/* Gives up if an update from `current`, which was read from `path`, would lose runs by mistake. */
void require_fit_to_update(const json_t *baseline, const json_t *current, const char *path);

/* Writes the runs of `current` to `path`, except that one with the same options, counts, answer and
 * doubts stays as the baseline has it, so that a diff shows only what changed. With `new_times` it
 * stays only to keep a time that was measured alone from giving way to a shared one. Only then are
 * the date and commit new. It says what it wrote, or why it could not. */
bool baseline_update(const char *path, const json_t *baseline, json_t *current, bool new_times);

#endif
