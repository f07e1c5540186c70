/* Building JSON with Jansson. A NULL stands for memory having run out, and spreads: any container
 * that is given one becomes NULL too, so only the finished whole needs checking. */
#ifndef PROBLEM_JSON_H
#define PROBLEM_JSON_H

#include "problem/problem.h"

#include <jansson.h>

/* null unless it is finite. */
json_t *json_from_real(double value);

json_t *json_from_reals(const double *values, int count);

/* Text that is not UTF-8, as a path may be, loses its other bytes. */
json_t *json_from_text(const char *text);

json_t *json_from_id(const dcg_problem *problem, int agent);

/* Both take over `value`. */
void json_push(json_t **array, json_t *value);
void json_put(json_t **object, const char *key, json_t *value);

#endif
