/* One value to every neighbour, and the product that is made of them. */
#include "transport/outbox.h"
#include "transport/reduce.h"
#include "transport/stale_exchange.h"

typedef struct {
    int side; /* that the steps write; the other holds what has arrived */
    outbox boxes[2];
} port;

dcg_next dcg_multiply_magnitudes(dcg_agent *me, double value, int phase, dcg_step next) {
    return dcg_post(me, value, request_for(OP_MULTIPLY, phase, true), next);
}

double dcg_inbox(const dcg_agent *me, int neighbour) {
    agent_check_neighbour(me, neighbour, "dcg_inbox");
    const port *self = me->ports[EXCHANGE];
    if (!self) {
        return stale_inbox(me, neighbour);
    }
    const struct pattern *pattern = me->matrix.pattern;
    const mailbox *arrived = &self->boxes[!self->side].sent;
    return mailbox_slot(
        arrived,
        pattern->source[pattern_entry(pattern, me->lane.local, neighbour)])[(size_t)me->column *
                                                                            arrived->word_stride];
}

static void send(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, EXCHANGE);
    outbox_seal(&self->boxes[self->side], worker, agents);
    meter_send_to_all(worker->meter, agents->first, agents->end, lane_bytes(worker, 1));
}

/* Returns the outbox that has been delivered. */
static const outbox *exchange(struct worker *worker, void (*end_round)(struct worker *)) {
    port *self = worker_port(worker, EXCHANGE);
    const outbox *posted = &self->boxes[self->side];
    reduce_piggyback(worker);
    worker_visit_all(worker, send, 0);
    worker_post(worker, &posted->sent, NULL, 0);
    end_round(worker);
    self->side = !self->side;
    worker->steps.me.lane.outbox = self->boxes[self->side].own;
    return posted;
}

static void forward_row_products(struct worker *worker, const stretch *agents, int magnitudes) {
    const port *self = worker_port(worker, EXCHANGE);
    const product_rule rule = {&worker->steps.me.rows->matrix, &self->boxes[!self->side],
                               magnitudes};
    worker_turn_to(worker, IN_PRODUCTS, agents);
    outbox_forward(&rule, agents, &self->boxes[self->side]);
}

/* M'M is never formed: the agents exchange x, and then Mx. */
static void carry(struct worker *worker, unsigned request) {
    const struct rows *rows = worker->steps.me.rows;
    const bool twice =
        request_operation(request) == OP_MULTIPLY && job_is_normal(worker_job(worker));
    product_rule rule = {&rows->matrix, .magnitudes = request_argument(request)};
    /* A piggybacked value's first hop must be published before its second. */
    rule.box = exchange(worker, twice && reduce_is_moving(worker) ? worker_end_round
                                                                  : worker_end_first_round);
    if (twice) {
        worker_visit_all(worker, forward_row_products, rule.magnitudes);
        rule.box = exchange(worker, worker_end_round);
        rule.matrix = &rows->transposed;
    }
    steps_run(&worker->steps, &(step_inputs){.form = outbox_multiply, .context = &rule});
}

static bool is_wanted(const struct job *job) {
    return !job->stale;
}

static double memory(const struct job *job, const extent *size) {
    return outbox_memory(job, size, 2);
}

static void open_port(void *first, const transport_parts *parts) {
    *(port *)first = (port){.boxes = {outbox_new(parts), outbox_new(parts)}};
}

static void join(struct worker *worker) {
    const port *self = worker_port(worker, EXCHANGE);
    worker->steps.me.lane.outbox = self->boxes[0].own;
    subdomain_touch(&self->boxes[0].sent, &worker->steps.range);
    subdomain_touch(&self->boxes[1].sent, &worker->steps.range);
}

const transport transport_exchange = {
    .is_wanted = is_wanted,
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .join = join,
    .operations = 1 << OP_EXCHANGE | 1 << OP_MULTIPLY,
    .carry = carry,
};
