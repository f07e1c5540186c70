#include "transport/table.h"

#include "transport/reduce.h"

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

void transports_open(const transport_parts *parts, struct worker *workers) {
    const struct subdomain *subdomain = parts->subdomain;
    for (int id = 0; id < TRANSPORTS && !subdomain->memory->failed; id++) {
        if (!table[id]->is_wanted(subdomain->job)) {
            continue;
        }
        const size_t size = (table[id]->port_size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
        char *ports = arena_allocate(subdomain->memory, (size_t)subdomain->workers, size);
        if (ports) {
            table[id]->open(ports, parts);
        }
        for (size_t k = 0; ports && k < (size_t)subdomain->workers; k++) {
            workers[k].steps.me.ports[id] = memmove(ports + k * size, ports, size);
        }
    }
}

double transports_memory(const struct job *job, const extent *size, double *vectors) {
    double total = 0;
    *vectors = 0;
    for (int id = 0; id < TRANSPORTS; id++) {
        const double bytes = table[id]->is_wanted(job) ? table[id]->memory(job, size) : 0;
        total += bytes;
        *vectors += id == FLOOD || id == MESSAGES || id == SUM ? bytes : 0;
    }
    return total;
}

void transports_join(struct worker *worker) {
    for (port_id id = 0; id < TRANSPORTS; id++) {
        if (worker_port(worker, id) && table[id]->join) {
            table[id]->join(worker);
        }
    }
}

void transports_carry(struct worker *worker, unsigned request, unsigned reduction) {
    if (reduction) {
        reduce_start(worker, reduction);
    }
    port_id id = 0;
    while (!(table[id]->operations >> request_operation(request) & 1 && worker_port(worker, id))) {
        id++; /* a step cannot ask for a transport that has no port */
    }
    worker->steps.request = request;
    worker_enter_phase(worker, id == REDUCE ? reduce_phase(worker) : request_phase(request));
    table[id]->carry(worker, request);
}
