/* All the transports, behind one set of calls. */
#include "transport/transport.h"

static const transport *const table[TRANSPORTS] = {
    [SETUP] = &transport_setup,
    [EXCHANGE] = &transport_exchange,
    [STALE_EXCHANGE] = &transport_stale_exchange,
    [FLOOD] = &transport_flood,
    [SWEEP] = &transport_sweep,
    [REDUCE] = &transport_reduce,
    [MESSAGES] = &transport_messages,
    [SUM] = &transport_sum,
};

static bool is_wanted(const struct job *job, port_id id) {
    const bool wanted[TRANSPORTS] = {
        [SETUP] = true,
        [EXCHANGE] = !job->stale,
        [STALE_EXCHANGE] = job->stale,
        [FLOOD] = job->solver->vectors > 0,
        [SWEEP] = job->solver->turn != NULL,
        [REDUCE] = job->solver->reduced_values > 0,
        [MESSAGES] = job->message_length > 0,
        [SUM] = job->sum_length > 0,
    };
    return wanted[id];
}

void transports_open(const transport_parts *parts) {
    void **ports = parts->steps->me.ports;
    for (port_id id = 0; id < TRANSPORTS; id++) {
        if (is_wanted(parts->subdomain->job, id)) {
            ports[id] = arena_require(parts->subdomain->memory, 1, table[id]->port_size);
            table[id]->open(ports[id], parts);
        }
    }
}

void transports_copy_ports(struct steps *steps) {
    void **ports = steps->me.ports;
    for (port_id id = 0; id < TRANSPORTS; id++) {
        if (ports[id]) {
            const size_t size = table[id]->port_size;
            ports[id] =
                memcpy(arena_require(steps->me.subdomain->memory, 1, size), ports[id], size);
        }
    }
}

double transports_memory(const struct job *job, const extent *size, double *vectors) {
    double total = 0;
    *vectors = 0;
    for (port_id id = 0; id < TRANSPORTS; id++) {
        const double bytes = is_wanted(job, id) ? table[id]->memory(job, size) : 0;
        total += bytes;
        *vectors += id == FLOOD || id == MESSAGES || id == SUM ? bytes : 0;
    }
    return total;
}

void transports_carry(struct worker *worker, unsigned request, unsigned reduction) {
    worker->reduction = reduction ? reduction : worker->reduction;
    port_id id = 0;
    while (!(table[id]->operations >> request_operation(request) & 1 && worker_port(worker, id))) {
        id++; /* a step cannot ask for a transport that has no port */
    }
    worker_enter_phase(worker, request_phase(id == REDUCE ? worker->reduction : request));
    table[id]->carry(worker, request);
}
