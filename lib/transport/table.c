/* All the transports, behind one set of calls. */
#include "transport/transport.h"

static const port_id carrier_of[] = {
    [OP_NONE] = SETUP,  [OP_EXCHANGE] = EXCHANGE, [OP_MULTIPLY] = EXCHANGE, [OP_FLOOD] = FLOOD,
    [OP_SWEEP] = SWEEP, [OP_DELIVER] = MESSAGES,  [OP_REDUCE] = REDUCE,     [OP_UP] = SUM,
    [OP_DOWN] = SUM,    [OP_UP_AND_DOWN] = SUM};

/* NULL if the job does not want it. */
static const transport *transport_for(const struct job *job, port_id id) {
    switch (id) {
    case EXCHANGE:
        return job->stale ? &transport_stale_exchange : &transport_exchange;
    case FLOOD:
        return job->solver->vectors > 0 ? &transport_flood : NULL;
    case SWEEP:
        return job->solver->turn ? &transport_sweep : NULL;
    case REDUCE:
        return job->solver->reduced_values > 0 ? &transport_reduce : NULL;
    case MESSAGES:
        return job->message_length > 0 ? &transport_messages : NULL;
    case SUM:
        return job->sum_length > 0 ? &transport_sum : NULL;
    default:
        return &transport_setup;
    }
}

void transport_open(struct steps *model, port_id id) {
    const transport *wanted = transport_for(agent_job(&model->me), id);
    if (wanted) {
        void *port = arena_require(model->me.subdomain->memory, 1, wanted->port_size);
        wanted->open(port, model);
        model->me.ports[id] = port;
    }
}

void transports_copy_ports(struct steps *steps) {
    void **ports = steps->me.ports;
    for (port_id id = 0; id < TRANSPORTS; id++) {
        if (ports[id]) {
            const size_t size = transport_for(agent_job(&steps->me), id)->port_size;
            ports[id] =
                memcpy(arena_require(steps->me.subdomain->memory, 1, size), ports[id], size);
        }
    }
}

double transports_memory(const struct job *job, const extent *size, double *vectors) {
    double total = 0;
    *vectors = 0;
    for (port_id id = 0; id < TRANSPORTS; id++) {
        const transport *wanted = transport_for(job, id);
        const double bytes = wanted ? wanted->memory(job, size) : 0;
        total += bytes;
        *vectors += id == FLOOD || id == MESSAGES || id == SUM ? bytes : 0;
    }
    return total;
}

void transports_carry(struct worker *worker, unsigned request, unsigned reduction) {
    worker->reduction = reduction ? reduction : worker->reduction;
    const port_id id =
        carrier_of[request_operation(request)]; /* the step found that it has a port */
    worker_enter_phase(worker, request_phase(id == REDUCE ? worker->reduction : request));
    transport_for(worker_job(worker), id)->carry(worker, request);
}
