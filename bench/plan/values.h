/* The values of one setting.
 *
 * Each becomes a choice: a JSON object with "options", the options that it sets by name, and
 * "prefix", which begins a message about it. Only a solver's spec sets more than one option. */
#ifndef PLAN_VALUES_H
#define PLAN_VALUES_H

#include "plan/origin.h"

enum { MAX_PLANNED_RUNS = 100000 };

/* An array of the choices that `text` stands for: its items between commas, with ranges and braces
 * written out. `text` begins `at`, and has a newline for each line that it goes on past. Gives up
 * if there is no such option, or at a value that it does not take. */
json_t *values_parse(const char *option, const char *text, origin at);

/* The first item of a list, or else the `whole` list: on one line, and without its blanks and
 * quotes. `rest` moves on to the next, and is NULL after the last. */
char *values_take_item(const char **rest, bool whole);

/* An array of one choice, which is `value` as it stands. */
json_t *values_fixed(const char *option, const char *value);

#endif
