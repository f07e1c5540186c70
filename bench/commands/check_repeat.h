/* `check` with one file: doing the baseline's runs again. */
#ifndef COMMANDS_CHECK_REPEAT_H
#define COMMANDS_CHECK_REPEAT_H

#include "cli/command.h"

/* Fills the runs of `current` and the `faults`, and returns as batch_run does. `time_ratio` is that
 * of --time, or 0 if the stored times are not used. */
int repeat_runs(const invocation *line, const json_t *baseline, json_t *current, json_t *faults,
                double time_ratio);

#endif
