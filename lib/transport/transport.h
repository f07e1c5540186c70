/* A transport carries one kind of communication. Each is a file with private state, which also has
 * its calls of <dcg/agent.h>, and a row in transport/table.c. */
#ifndef TRANSPORT_TRANSPORT_H
#define TRANSPORT_TRANSPORT_H

#include "link/rounding.h"
#include "transport/worker.h"

/* Indices into a handle's ports. */
typedef enum {
    SETUP,
    EXCHANGE,
    STALE_EXCHANGE,
    FLOOD,
    SWEEP,
    REDUCE,
    MESSAGES,
    SUM,
    TRANSPORTS
} port_id;
_Static_assert((int)TRANSPORTS <= (int)MAX_TRANSPORTS, "a handle has a port for each");

/* What a transport is built from. It allocates from the subdomain's arena. */
typedef struct {
    struct subdomain *subdomain;
    struct rows *rows;
    struct halo *halo;
} transport_parts;

typedef struct {
    bool (*is_wanted)(const struct job *job);
    double (*memory)(const struct job *job, const extent *size);

    /* A port is one worker's state. `open` fills the first, and each worker gets a copy, so what
     * they share is behind its pointers. */
    size_t port_size;
    void (*open)(void *port, const transport_parts *parts);

    /* On the worker's own thread, before the clock starts. May be NULL. */
    void (*join)(struct worker *worker);

    /* Called by every worker at once. It carries out a request, from its first round to the steps
     * that follow its last. */
    unsigned operations; /* a bit for each that it serves */
    void (*carry)(struct worker *worker, unsigned request);
} transport;

extern const transport transport_setup, transport_exchange, transport_stale_exchange,
    transport_flood, transport_sweep, transport_reduce, transport_messages, transport_sum;

static inline void *worker_port(const struct worker *worker, port_id id) {
    return worker->steps.me.ports[id];
}

/* The bytes of a message with this many numbers for each lane. */
static inline int64_t lane_bytes(const struct worker *worker, size_t numbers) {
    return link_bytes(&worker_job(worker)->links, numbers * (size_t)worker->steps.lanes, 0);
}

#endif
