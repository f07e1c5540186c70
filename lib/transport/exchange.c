/* One value to every neighbour, and the product that is made of them. */
#include "transport/outbox.h"

typedef struct {
    product_rule latest; /* of what has arrived. It comes first here and with stale values */
    int side;            /* that the steps write; the other holds what has arrived */
    outbox boxes[2];
} port;

dcg_next dcg_multiply_magnitudes(dcg_agent *me, double value, int phase, dcg_step next) {
    return dcg_post(me, value, request_for(OP_MULTIPLY, phase, true), next);
}

double dcg_inbox(const dcg_agent *me, int neighbour) {
    agent_check_neighbour(me, neighbour, "dcg_inbox");
    const product_rule *latest = me->ports[EXCHANGE];
    const struct pattern *pattern = latest->matrix->pattern;
    const int source = pattern->source[pattern_entry(pattern, me->lane.local, neighbour)];
    return latest->v.heard[(size_t)me->column * latest->heard_plane + (size_t)source];
}

/* The caller ends the round. Returns the outbox that this will deliver. */
static const outbox *send(struct worker *worker, port *self) {
    const outbox *posted = &self->boxes[self->side];
    for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
        outbox_seal(posted, worker, &agents);
        meter_send_to_all(worker->meter, agents.first, agents.end, lane_bytes(worker, 1));
    }
    worker_post(worker, &posted->sent, NULL, 0);
    self->side = !self->side;
    worker->steps.me.lane.outbox = self->boxes[self->side].own;
    return posted;
}

/* M'M is never formed: the agents exchange x, and then Mx. */
static void carry(struct worker *worker, unsigned request) {
    port *self = worker_port(worker, EXCHANGE);
    const struct rows *rows = worker->steps.me.rows;
    const bool twice =
        request_operation(request) == OP_MULTIPLY && job_is_normal(worker_job(worker));
    const bool hopped = reduce_piggyback(worker);
    self->latest = outbox_times(send(worker, self), &rows->matrix, request_argument(request));
    /* A piggybacked value's first hop must be published before its second. */
    (twice && hopped ? worker_end_round : worker_end_first_round)(worker);
    if (twice) {
        for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
            worker_turn_to(worker, IN_PRODUCTS, &agents);
            outbox_forward(&self->latest, &agents, &self->boxes[self->side]);
        }
        reduce_piggyback(worker);
        self->latest = outbox_times(send(worker, self), &rows->transposed, self->latest.magnitudes);
        worker_end_round(worker);
    }
    steps_run(&worker->steps, &self->latest, NULL);
}

static double memory(const struct job *job, const extent *size) {
    return outbox_memory(job, size, 2);
}

static void open_port(void *first, struct steps *model) {
    port *self = first;
    *self = (port){.boxes = {outbox_new(model->me.subdomain), outbox_new(model->me.subdomain)}};
    self->latest = outbox_times(&self->boxes[1], &model->me.rows->matrix, false);
    model->me.lane.outbox = self->boxes[0].own;
}

const transport transport_exchange = {
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
