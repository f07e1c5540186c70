/* A transport carries one kind of communication. Each is a file with private state, which also has
 * its calls of <dcg/agent.h>, and a row in transport/table.c. */
#ifndef TRANSPORT_TRANSPORT_H
#define TRANSPORT_TRANSPORT_H

#include "link/rounding.h"
#include "transport/worker.h"

/* Indices into a handle's ports. */
typedef enum { SETUP, EXCHANGE, FLOOD, SWEEP, REDUCE, MESSAGES, SUM, TRANSPORTS } port_id;
_Static_assert((int)TRANSPORTS <= (int)MAX_TRANSPORTS, "a handle has a port for each");

typedef struct {
    double (*memory)(const struct job *job, const extent *size);

    /* A port is one worker's state. `open` fills a model, and each worker gets a copy, so what
     * they share is behind its pointers. */
    size_t port_size;
    void (*open)(void *port, struct steps *model);

    /* Called by every worker at once. It carries out a request, from its first round to the steps
     * that follow its last. */
    void (*carry)(struct worker *worker, unsigned request);
} transport;

extern const transport transport_setup, transport_exchange, transport_stale_exchange,
    transport_flood, transport_sweep, transport_reduce, transport_messages, transport_sum;

/* Gives the model steps a new port, if the job wants that transport. A copy of those steps then
 * needs copies of the ports. */
void transport_open(struct steps *model, port_id id);
void transports_copy_ports(struct steps *steps);

/* Also says how much of it goes to whole vectors, at agents or on links. */
double transports_memory(const struct job *job, const extent *size, double *vectors);

/* Starts `reduction` unless it is 0, and carries out `request`. The first request is OP_NONE, for
 * the set-up rounds and the solver's first step. */
void transports_carry(struct worker *worker, unsigned request, unsigned reduction);

/* If a reduction has hops still to make, makes one on the messages that every agent is about to
 * send, and returns true. */
bool reduce_piggyback(struct worker *worker);

static inline void *worker_port(const struct worker *worker, port_id id) {
    return worker->steps.me.ports[id];
}

/* The bytes of a message with this many numbers for each lane. */
static inline int64_t lane_bytes(const struct worker *worker, size_t numbers) {
    return link_bytes(&worker_job(worker)->links, numbers * (size_t)worker->steps.lanes, 0);
}

#endif
