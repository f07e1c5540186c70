#include "transport/stale_exchange.h"

#include "link/channel.h"
#include "transport/transport.h"

typedef struct {
    struct channel channel;
    const struct rows *rows;
    double *own;  /* planes: each lane's latest value, whether or not anyone has heard it */
    bool *asleep; /* by local index, in the last step */
    bool magnitudes;
    bool holds_set_up; /* the inboxes have values that no later exchange should find */
} port;

static double heard(const port *self, int local, int k, int lane) {
    const int arc = self->channel.subdomain->start[local] + k;
    return channel_incoming(&self->channel, arc, lane)->values[0];
}

double stale_inbox(const dcg_agent *me, int neighbour) {
    return heard(me->ports[STALE_EXCHANGE], me->local, neighbour, me->column);
}

static void send(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, STALE_EXCHANGE);
    const struct subdomain *subdomain = worker_subdomain(worker);
    const persistence how = worker_persistence(worker);
    if (self->holds_set_up) {
        channel_forget(&self->channel, agents->first, agents->end);
    }
    for (int local = agents->first; local < agents->end; local++) {
        for (int lane = 0; lane < worker->steps.lanes && !self->asleep[local]; lane++) {
            const double value = self->own[(size_t)lane * subdomain->plane + (size_t)local];
            message *out =
                channel_outgoing(&self->channel, channel_slot(&self->channel, local, lane));
            out->sent = self->channel.deliveries + 1;
            out->count = 1;
            out->values[0] = link_round(&subdomain->job->links, value);
        }
        self->asleep[local] =
            how == SEND_ONCE && links_is_asleep(worker->links, local, worker->meter->rounds);
    }
    channel_transmit(&self->channel, worker->meter, agents->first, agents->end, how);
}

static void multiply(const void *context, int lane, int first, int end, double *products) {
    const port *self = context;
    const struct subdomain *subdomain = self->channel.subdomain;
    const struct matrix *matrix = &self->rows->matrix;
    for (int local = first; local < end; local++) {
        double sum = (self->magnitudes ? fabs(matrix->own[local]) : matrix->own[local]) *
                     self->own[(size_t)lane * subdomain->plane + (size_t)local];
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            const double weight = matrix_weight(matrix, local, k);
            sum += (self->magnitudes ? fabs(weight) : weight) * heard(self, local, k, lane);
        }
        products[local - first] = sum;
    }
}

static void carry(struct worker *worker, unsigned request) {
    port *self = worker_port(worker, STALE_EXCHANGE);
    self->magnitudes = request_argument(request);
    worker_visit_all(worker, send, 0);
    self->holds_set_up = worker_persistence(worker) == RESEND;
    worker_post(worker, &self->channel.next, NULL, 0);
    worker_end_round(worker);
    channel_turn_over(&self->channel);
    steps_run(&worker->steps, &(step_inputs){multiply, self, self->asleep});
}

static bool is_wanted(const struct job *job) {
    return job->stale;
}

static double memory(const struct job *job, const extent *size) {
    return channel_memory(job, size, 1, true) + (8.0 * job_lanes(job) + 1) * size->agents;
}

static void open_port(void *first, const transport_parts *parts) {
    struct subdomain *subdomain = parts->subdomain;
    *(port *)first = (port){.channel = channel_new(subdomain, parts->halo, parts->mask, 1, true),
                            .rows = parts->rows,
                            .own = subdomain_planes(subdomain, job_lanes(subdomain->job)).words,
                            .asleep = ARENA_NEW(subdomain->memory, bool, subdomain->locals)};
}

static void join(struct worker *worker) {
    worker->steps.me.outbox = ((port *)worker_port(worker, STALE_EXCHANGE))->own;
}

const transport transport_stale_exchange = {
    .is_wanted = is_wanted,
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .join = join,
    .operations = 1 << OP_EXCHANGE | 1 << OP_MULTIPLY,
    .carry = carry,
};
