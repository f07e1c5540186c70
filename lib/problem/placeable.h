/* Which agents the anchors can pin down. */
#ifndef PROBLEM_PLACEABLE_H
#define PROBLEM_PLACEABLE_H

#include "network/network.h"
#include "problem/barycentric.h"

/* Sets ROLE_UNPLACED on each free agent that lacks `paths` vertex-disjoint paths to anchors, along
 * arcs of non-zero weight. */
bool mark_unplaceable(const network *graph, const double *weight, int paths, role *roles,
                      dcg_error *error);

#endif
