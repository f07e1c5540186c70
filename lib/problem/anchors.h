/* Which agents know their positions. */
#ifndef PROBLEM_ANCHORS_H
#define PROBLEM_ANCHORS_H

#include "problem/problem.h"

/* Sets ROLE_ANCHOR in `roles` as --anchors or the anchors' file says. Fails unless they span the
 * plane or the space. */
bool choose_anchors(const dcg_problem *problem, const dcg_options *options, role *roles,
                    dcg_error *error);

#endif
