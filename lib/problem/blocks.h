/* A square system whose rows are divided among the agents of a network.
 *
 * Rows are kept agent by agent, in their own order within each, and a row's index here is its
 * *place*. An agent numbers the unknowns that it uses from 0: first its own, and then its
 * *boundary*, which is the values that it receives, neighbour by neighbour. */
#ifndef PROBLEM_BLOCKS_H
#define PROBLEM_BLOCKS_H

#include "base/sparse.h"
#include "network/network.h"

/* All zero in any other layout. */
struct blocks {
    int *first_row; /* by agent, and one more: the place of its first row */
    int *row;       /* by place: the row of the undivided system */

    /* By place, in the agent's numbering. A row has its diagonal entry first, and then the others
     * in the undivided order, so that a product has the undivided system's bits. */
    int *start, *column;
    double *value;
    double *rhs; /* by column, then place */

    int *first_sent; /* by arc, and one more: in `sent` */
    int *sent;       /* the sender's own numbers for the values that an arc carries */
    int *back;       /* by arc: the one that points back */
};

static inline int blocks_size(const struct blocks *all, int agent) {
    return all->first_row[agent + 1] - all->first_row[agent];
}

/* How many values an arc carries. */
static inline int blocks_carried(const struct blocks *all, int arc) {
    return all->first_sent[arc + 1] - all->first_sent[arc];
}

/* How many values an agent receives. */
int blocks_boundary(const struct blocks *all, const network *graph, int agent);

/* out[k] = row (first + k) times v, for `count` places of one agent. v is in its numbering. */
void blocks_multiply(const struct blocks *all, int first, int count, const double *v, double *out);

/* Copies an agent's diagonal block. False if memory runs out; it needs sparse_free anyway. */
bool blocks_diagonal(const struct blocks *all, int agent, sparse *block);

#endif
