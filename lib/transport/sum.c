/* Sums of whole vectors over the tree. With H its height, an agent at depth d adds its children's
 * vectors to its own and sends that up in turn H - d. On the way down, it takes its parent's and
 * sends that on in turn d. An agent has one slot, with each lane's vector in one piece. */
#include "transport/transport.h"
#include "transport/tree.h"

typedef struct {
    mailbox slots;
    struct tree tree;
    struct schedule up, down;
    size_t count; /* of the sum under way, in each lane */
    size_t span;  /* of a slot, up to the end of the last lane's vector */
} port;

static const port *port_of(const dcg_agent *me, const char *call) {
    agent_require(me->ports[SUM] != NULL, call, "a .sum_length");
    return me->ports[SUM];
}

static double *own_vector(const dcg_agent *me, const port *self) {
    return mailbox_slot(&self->slots, me->lane.local) +
           (size_t)me->column * agent_job(me)->sum_length;
}

dcg_next dcg_sum(dcg_agent *me, dcg_route route, const double *values, int count, int phase,
                 dcg_step next) {
    const port *self = port_of(me, "dcg_sum");
    if (count < 1 || (size_t)count > agent_job(me)->sum_length || route > DCG_UP_AND_DOWN) {
        dcg_misuse("called dcg_sum on route %d with %d values, where its .sum_length declares %zu",
                   (int)route, count, agent_job(me)->sum_length);
    }
    if (route != DCG_DOWN || self->tree.parent[me->lane.local] == NOBODY) {
        memmove(own_vector(me, self), values, (size_t)count * sizeof *values);
    }
    return (dcg_next){next, request_for((operation)(OP_UP + route), phase, count)};
}

const double *dcg_summed(const dcg_agent *me) {
    return own_vector(me, port_of(me, "dcg_summed"));
}

static void send(struct worker *worker, const port *self, const stretch *agents, fan_kind way) {
    tree_send(&self->tree, agents, way, worker->meter, OWN_MESSAGE,
              lane_bytes(worker, self->count));
}

static void round_slot(const struct worker *worker, const port *self, int local) {
    const struct link_model *model = &worker_job(worker)->links;
    double *own = mailbox_slot(&self->slots, local);
    for (size_t k = 0; model->dropped_bits && k < self->span; k++) {
        own[k] = link_round(model, own[k]);
    }
}

static void rise(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, SUM);
    const struct tree *tree = &self->tree;
    for (int local = agents->first; local < agents->end; local++) {
        double *own = mailbox_slot(&self->slots, local);
        for (int at = tree->branch_start[local + 1]; at-- > tree->branch_start[local];) {
            const double *child = mailbox_slot(&self->slots, tree->branches[at].child);
            for (size_t k = 0; k < self->span; k++) {
                own[k] += child[k];
            }
        }
        if (tree->parent[local] != NOBODY) {
            round_slot(worker, self, local);
        }
    }
    send(worker, self, agents, TO_PARENT);
}

static void fall(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, SUM);
    const struct tree *tree = &self->tree;
    for (int local = agents->first; local < agents->end; local++) {
        if (tree->parent[local] == NOBODY) {
            round_slot(worker, self, local); /* so that all agree on the total */
        } else {
            memcpy(mailbox_slot(&self->slots, local),
                   mailbox_slot(&self->slots, tree->parent[local]), self->span * sizeof(double));
        }
    }
    send(worker, self, agents, TO_CHILDREN);
}

static const mailbox *posted(const struct worker *worker, int turn) {
    (void)turn;
    return &((const port *)worker_port(worker, SUM))->slots;
}

/* The last turn reads slots that their owners write next, so all must wait for it. */
static void travel(struct worker *worker, const struct schedule *schedule, action act) {
    if (!worker_is_halted(worker)) {
        worker_take_turns(worker, schedule, 0, act, posted);
        worker_publish(worker);
    }
}

static void carry(struct worker *worker, unsigned request) {
    port *self = worker_port(worker, SUM);
    self->count = (size_t)request_argument(request);
    self->span = self->count + (size_t)(worker->steps.lanes - 1) * worker_job(worker)->sum_length;
    if (request_operation(request) != OP_DOWN) {
        travel(worker, &self->up, rise);
    }
    if (request_operation(request) != OP_UP) {
        travel(worker, &self->down, fall);
    }
    steps_run(&worker->steps, NULL, NULL);
}

static double memory(const struct job *job, const extent *size) {
    return 8 * (double)job->sum_length * job_lanes(job) * extent_slots(size, 1) +
           32 * size->agents + schedule_memory(job, 2 * job->timetable.height, 2 * size->agents);
}

static void list_up(struct schedule_draft *draft, const struct job *job, int agent) {
    schedule_add(draft, job->timetable.height - job->timetable.depth[agent]);
}

static void list_down(struct schedule_draft *draft, const struct job *job, int agent) {
    schedule_add(draft, job->timetable.depth[agent]);
}

static void open_port(void *first, struct steps *model) {
    const struct subdomain *subdomain = model->me.subdomain;
    const struct job *job = subdomain->job;
    *(port *)first = (port){
        .slots = subdomain_payloads(subdomain, job->sum_length * (size_t)job_lanes(job), POSTED),
        .tree = tree_new(subdomain),
        .up = schedule_new(subdomain, job->timetable.height, list_up),
        .down = schedule_new(subdomain, job->timetable.height, list_down)};
}

const transport transport_sum = {
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
