/* The parts of a reduction that happen during other communications. */
#ifndef TRANSPORT_REDUCE_H
#define TRANSPORT_REDUCE_H

#include "transport/worker.h"

void reduce_start(struct worker *worker, unsigned request);

/* Of the one that is under way. */
int reduce_phase(const struct worker *worker);

/* Whether a reduction has hops still to make. */
bool reduce_is_moving(const struct worker *worker);

/* If so, makes one on the messages that every agent is about to broadcast. */
void reduce_piggyback(struct worker *worker);

#endif
