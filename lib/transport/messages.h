/* General messages: a vector of its own over each link, or none. */
#ifndef TRANSPORT_MESSAGES_H
#define TRANSPORT_MESSAGES_H

#include "link/channel.h"
#include "subdomain/matrix.h"

struct worker;

/* Private to messages.c and mixing.c, but for a compiled loop, which works on a copy. */
struct messages_port {
    struct channel channel;
    size_t length;
    const struct link_model *model;
    const double *mixing;        /* the weights, by arc */
    struct matrix mixing_matrix; /* the same, for a compiled solver that mixes */
    bool in_bulk;                /* only in such a solver's loop, as solver/compile.h explains */
    int64_t begun, written;      /* since the last delivery: messages, and the values in them */
    bool *asleep; /* by local index, in the last step; NULL unless agents can sleep */
};

/* Takes back what was written for the columns that have just stopped, so that it is never sent. */
void messages_withdraw(struct worker *worker);

/* Points the handle at `copy`, which a loop can keep in registers. For one column, exact numbers,
 * and messages that are read in the round in which they arrive. */
void messages_borrow(dcg_agent *me, struct messages_port *copy, size_t length);
void messages_give_back(const dcg_agent *original, const struct messages_port *copy, int first,
                        int end);

/* For messages of one number: the matrix that mixes them. */
struct matrix mixing_matrix(const struct channel *channel, const double *weights);

#endif
