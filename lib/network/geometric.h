/* Networks of points in space. */
#ifndef NETWORK_GEOMETRIC_H
#define NETWORK_GEOMETRIC_H

#include "network/network.h"

double distance_between(const double *p, const double *q, int dimension);

/* Adds a link for each pair of points at most `radius` apart, give or take the rounding of decimal
 * coordinates, in time linear in the points and links. A link may be added twice. */
bool link_nearby(const double *points, int count, int dimension, double radius, link_list *links,
                 dcg_error *error);

#endif
