/* --encoding, --read-as and their like, given to `suite` or `check` for files that need them. */
#ifndef PLAN_READING_H
#define PLAN_READING_H

#include <jansson.h>

/* Gives up if any of `options` is wrong. Moves those for reading into a new object. */
json_t *reading_take(json_t *options);

/* Gives one of them to each planned run that has none, and whose input is refused with the advice
 * to add it. So one flag can settle one file among many, and the runs keep their names. */
void reading_settle(json_t *plan, const json_t *reading);

#endif
