/* Where a value or a run was asked for, so that a message can point there. */
#ifndef PLAN_ORIGIN_H
#define PLAN_ORIGIN_H

#include "console/console.h"

#include <jansson.h>

/* All zero for the command line. `line` is 0 for a file as a whole. */
typedef struct {
    const char *file;
    int line;
} origin;

/* The start of a message, such as "s.ini:4: ", as a JSON string. */
json_t *origin_prefix(origin at);

noreturn void give_up_at(origin at, const char *format, ...) PRINTF_LIKE(2, 3);

/* The "origin" of a planned run: `subject` (such as "in [grids]: ") was asked for `at`. `choices`
 * has the choice (plan/values.h) that set each option, or is NULL. */
json_t *origin_of_run(origin at, const char *subject, const json_t *choices);

/* The library's message about a planned run's set-up, after the line of the value that it is about,
 * or else the run's own. */
char *origin_of_fault(const json_t *planned, const char *message);

#endif
