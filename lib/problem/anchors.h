/* Which agents know their positions. */
#ifndef PROBLEM_ANCHORS_H
#define PROBLEM_ANCHORS_H

#include "problem/problem.h"

enum { SPREAD_ATTEMPTS = 5 };

/* Whether the choice is ours, so that another attempt may give other anchors. */
bool anchors_are_spread(const dcg_options *options);

/* Fills `roles` as --anchors or the anchors' file says. Fails unless they span the plane or the
 * space. Each later attempt at spreading them leaves out a further share of the least linked. */
bool choose_anchors(const dcg_problem *problem, const dcg_options *options, int attempt,
                    role *roles, dcg_error *error);

#endif
