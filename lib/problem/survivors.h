/* The agents and links that are left after the timeline's last change. */
#ifndef PROBLEM_SURVIVORS_H
#define PROBLEM_SURVIVORS_H

#include "base/memory.h"
#include "problem/builders.h"

/* Fails if no answer can survive the timeline, with that many crashes still to be added to it.
 * `table` is the file that the timeline came from, if it has a path. */
bool check_survivors(const dcg_problem *problem, const source *table, int crashes,
                     dcg_error *error);

/* Draws survivors one by one, from those whose loss leaves the rest connected. */
bool choose_victims(const dcg_problem *problem, uint64_t seed, int *victims, int count,
                    dcg_error *error);

/* Fills the timeline's crashes and answers. Fails if the survivors' rows leave x open. */
bool find_survivors_answers(dcg_problem *problem, dcg_error *error);

#endif
