/* Networks of points in space. */
#ifndef NETWORK_GEOMETRIC_H
#define NETWORK_GEOMETRIC_H

#include "network/network.h"

double distance_between(const double *p, const double *q, int dimension);

/* A link for each pair of points at most `radius` apart, give or take the rounding of decimal
 * coordinates, in time linear in the points and links. A link may come twice. */
link_list link_nearby(const double *points, int count, int dimension, double radius);

#endif
