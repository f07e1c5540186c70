/* A wavefront: one level of the timetable updates in each round, and sends to all its neighbours.
 *
 * On the normal equations a level takes two rounds. In the second, each row that holds an unknown
 * of the next level sends its owner the new (Mx)_i. After the last level all rows send to all.
 *
 * Each outbox is single, because the timetable keeps its readers and writers apart. */
#include "transport/outbox.h"

typedef struct {
    outbox x, row_products;
    struct schedule schedules[2]; /* by direction */
    dcg_direction direction;
    product_rule latest; /* (Ax)_i, from what has been sent so far */
} port;

dcg_next dcg_sweep(dcg_agent *me, dcg_direction direction, int phase, dcg_step next) {
    agent_require(me->ports[SWEEP] != NULL, "dcg_sweep", "a .turn");
    return (dcg_next){next, request_for(OP_SWEEP, phase, direction == DCG_BACKWARD)};
}

static int rounds_per_level(const struct job *job) {
    return job_is_normal(job) ? 2 : 1;
}

/* The turn in which an agent updates; negative if it has no unknown. */
static int turn_of(const struct job *job, int agent, dcg_direction direction) {
    const int level = job->timetable.level[agent];
    const int place = direction == DCG_FORWARD ? level : job->timetable.levels - 1 - level;
    return level < 0 ? -1 : place * rounds_per_level(job);
}

static void list_turns(struct schedule_draft *draft, const struct job *job, int i,
                       dcg_direction direction) {
    const equations *system = &job->system;
    schedule_add(draft, turn_of(job, i, direction));
    if (!job_is_normal(job)) {
        return;
    }
    schedule_add(draft, system->diagonal[i] != 0 ? turn_of(job, i, direction) - 1 : -1);
    for (int arc = system->graph.start[i]; arc < system->graph.start[i + 1]; arc++) {
        const int turn = turn_of(job, system->graph.neighbour[arc], direction);
        schedule_add(draft, system->weight[arc] != 0 ? turn - 1 : -1);
    }
    schedule_add(draft, 2 * job->timetable.levels - 1);
}

static void list_forward(struct schedule_draft *draft, const struct job *job, int agent) {
    list_turns(draft, job, agent, DCG_FORWARD);
}

static void list_backward(struct schedule_draft *draft, const struct job *job, int agent) {
    list_turns(draft, job, agent, DCG_BACKWARD);
}

static void send_row_products(struct worker *worker, const stretch *agents, int turn) {
    const port *self = worker_port(worker, SWEEP);
    const struct subdomain *subdomain = worker_subdomain(worker);
    const struct job *job = subdomain->job;
    const struct matrix *matrix = &worker->steps.me.rows->matrix;
    worker_turn_to(worker, IN_PRODUCTS, agents);
    const product_rule by_rows = outbox_times(&self->x, matrix, false);
    outbox_forward(&by_rows, agents, &self->row_products);
    worker_turn_to(worker, IN_MESSAGES, agents);
    outbox_seal(&self->row_products, worker, agents);
    if (turn + 1 == self->schedules[0].rounds) {
        meter_send_to_all(worker->meter, agents->first, agents->end, lane_bytes(worker, 1));
        return;
    }
    int64_t *bytes = meter_open(worker->meter, agents->first, agents->end, 0, RESEND)->bytes;
    for (int local = agents->first; local < agents->end; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++, bytes++) {
            const int owner = subdomain_neighbour(subdomain, local, k);
            if (matrix_weight(matrix, local, k) != 0 &&
                turn_of(job, owner, self->direction) == turn + 1) {
                *bytes = lane_bytes(worker, 1);
            }
        }
    }
    meter_send(worker->meter, OWN_MESSAGE);
}

static bool is_for_rows(const struct worker *worker, int turn) {
    return turn % 2 == 1 && job_is_normal(worker_job(worker));
}

static void act(struct worker *worker, const stretch *agents, int turn) {
    const port *self = worker_port(worker, SWEEP);
    if (is_for_rows(worker, turn)) {
        send_row_products(worker, agents, turn);
        return;
    }
    steps_take_turns(&worker->steps, agents, &self->latest, self->x.own);
    worker_turn_to(worker, IN_MESSAGES, agents);
    outbox_seal(&self->x, worker, agents);
    meter_send_to_all(worker->meter, agents->first, agents->end, lane_bytes(worker, 1));
}

static const mailbox *posted(const struct worker *worker, int turn) {
    const port *self = worker_port(worker, SWEEP);
    return is_for_rows(worker, turn) ? &self->row_products.sent : &self->x.sent;
}

static void carry(struct worker *worker, unsigned request) {
    port *self = worker_port(worker, SWEEP);
    self->direction = (dcg_direction)request_argument(request);
    worker_take_turns(worker, &self->schedules[self->direction], 0, act, posted);
    steps_run(&worker->steps, &self->latest, NULL);
}

static double memory(const struct job *job, const extent *size) {
    const double listed = job_is_normal(job) ? size->arcs + size->agents : size->agents;
    const int rounds = job->timetable.levels * rounds_per_level(job);
    return outbox_memory(job, size, rounds_per_level(job)) +
           schedule_memory(job, 2 * rounds, listed);
}

static void open_port(void *first, struct steps *model) {
    const struct subdomain *subdomain = model->me.subdomain;
    const struct job *job = subdomain->job;
    const int rounds = job->timetable.levels * rounds_per_level(job);
    const struct rows *rows = model->me.rows;
    port *self = first;
    *self = (port){.x = outbox_new(subdomain),
                   .row_products = job_is_normal(job) ? outbox_new(subdomain) : (outbox){0},
                   .schedules = {[DCG_FORWARD] = schedule_new(subdomain, rounds, list_forward),
                                 [DCG_BACKWARD] = schedule_new(subdomain, rounds, list_backward)}};
    self->latest = job_is_normal(job) ? outbox_times(&self->row_products, &rows->transposed, false)
                                      : outbox_times(&self->x, &rows->matrix, false);
}

const transport transport_sweep = {
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
