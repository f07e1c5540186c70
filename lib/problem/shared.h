/* Shared unknowns: each agent holds some rows of M and b, and all want the x that minimizes
 * |Mx - b|. An average is the case in which M_i = I. */
#ifndef PROBLEM_SHARED_H
#define PROBLEM_SHARED_H

#include "base/sparse.h"

#include <dcg/solver.h>

/* All zero in any other layout. */
struct shared {
    sparse rows;    /* of M, agent by agent */
    double *rhs;    /* by row */
    int *first_row; /* by agent, and one more */
    bool average;
    bool undetermined; /* M'M is singular, or too large to form; only a given answer allows that */
    double *answer;    /* x*, which only the observer sees */
    double scale;      /* of a distance from x*; never 0 */
};

static inline int shared_unknowns(const struct shared *data) {
    return data->rows.columns;
}

static inline int shared_row_count(const struct shared *data, int agent) {
    return data->first_row[agent + 1] - data->first_row[agent];
}

static inline int shared_entry_count(const struct shared *data, int agent) {
    return data->rows.start[data->first_row[agent + 1]] - data->rows.start[data->first_row[agent]];
}

/* Writes M_i'M_i, packed as in <dcg/agent.h>, and M_i'b_i. */
void shared_gram(const struct shared *data, int agent, double *gram, double *moment);

/* y = M_i'(M_i x - b_i), or without b_i. */
void shared_apply(const struct shared *data, int agent, bool with_rhs, const double *x, double *y);

/* |x - y| in the 2-norm, with no overflow or underflow. A NULL y stands for 0. */
double shared_distance(const double *x, const double *y, int n);

#endif
