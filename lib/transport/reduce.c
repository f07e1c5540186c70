/* A reduction, hop by hop. With H the trees' height, an agent at depth d combines its children's
 * sums with its own in round H - d, and sends that up. In round H + d it has the totals from its
 * parent, and sends them down. A hop that shares its round with an exchange makes that message
 * longer instead of adding one.
 *
 * Where nothing depends on the rounds, a worker makes all the hops that it can at once. The workers
 * then meet only between the mapping's stages, where a hop crosses from one to another. */
#include "transport/transport.h"
#include "transport/tree.h"

typedef struct {
    int rounds; /* that the one under way has had */
    int height;
    bool piggybacking;
    mailbox rising, falling;
    struct tree tree;
    struct relays relays;
    struct schedule by_round, by_stage;
} port;

/* ---- Hops ---- */

static int planes_in_use(const struct worker *worker) {
    return request_argument(worker->reduction) * worker->steps.lanes;
}

static void send(struct worker *worker, const port *self, const stretch *agents, fan_kind way) {
    tree_send(&self->tree, agents, way, worker->meter,
              self->piggybacking ? request_phase(worker->reduction) : OWN_MESSAGE,
              lane_bytes(worker, (size_t)request_argument(worker->reduction)));
}

static void rise(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, REDUCE);
    const struct link_model *model = &worker_job(worker)->links;
    const size_t stride = self->rising.word_stride;
    const int planes = planes_in_use(worker);
    tree_combine(&self->tree, agents,
                 request_operation(worker->reduction) == OP_MAX ? DCG_MAX : DCG_SUM,
                 self->rising.words, planes, stride);
    for (size_t plane = 0; model->dropped_bits && plane < (size_t)planes; plane++) {
        for (int local = agents->first; local < agents->end; local++) {
            double *sum = mailbox_slot(&self->rising, local) + plane * stride;
            *sum = link_round(model, *sum); /* a root's too, so that all agree on the total */
        }
    }
    send(worker, self, agents, TO_PARENT);
}

static void fall(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, REDUCE);
    const size_t stride = self->falling.word_stride;
    const int planes = planes_in_use(worker);
    for (size_t plane = 0; tree_has_root(&self->tree, agents) && plane < (size_t)planes; plane++) {
        mailbox_slot(&self->falling, agents->first)[plane * stride] =
            mailbox_slot(&self->rising, agents->first)[plane * stride];
    }
    relays_copy_down(&self->relays, agents, self->falling.words, planes, stride);
    send(worker, self, agents, TO_CHILDREN);
}

/* ---- Round by round ---- */

static void list_rounds(struct schedule_draft *draft, const struct job *job, int agent) {
    schedule_add(draft, job->timetable.height - job->timetable.depth[agent]);
    schedule_add(draft, job->timetable.height + job->timetable.depth[agent]);
}

static void hop(struct worker *worker, const stretch *agents, int round) {
    const port *self = worker_port(worker, REDUCE);
    if (round <= self->height) {
        rise(worker, agents, round);
    }
    if (round >= self->height) {
        fall(worker, agents, round);
    }
}

static const mailbox *posted(const struct worker *worker, int round) {
    const port *self = worker_port(worker, REDUCE);
    return round < self->height ? &self->rising : &self->falling;
}

bool reduce_piggyback(struct worker *worker) {
    port *self = worker_port(worker, REDUCE);
    if (!worker->reduction || self->rounds == 2 * self->height) {
        return false;
    }
    self->piggybacking = true;
    worker_visit_turn(worker, &self->by_round, self->rounds, hop);
    worker_post(worker, posted(worker, self->rounds), &self->by_round, self->rounds);
    self->piggybacking = false;
    self->rounds++;
    return true;
}

/* ---- Stage by stage ---- */

static void list_stage(struct schedule_draft *draft, const struct job *job, int agent) {
    schedule_add(draft, job->mapping.stage[agent]);
}

static void reduce_by_stages(struct worker *worker, const port *self) {
    const struct schedule *stages = &self->by_stage;
    const worker_range *range = &worker->steps.range;
    for (int stage = 0; stage <= stages->rounds; stage++) {
        const stretch_list list = schedule_turn(stages, stage, range->first, range->end);
        for (const stretch *agents = list.end; agents-- > list.first;) { /* children first */
            if (worker_attends(worker, agents)) {
                rise(worker, agents, stage);
            }
        }
        if (stage < stages->rounds) {
            worker_post(worker, &self->rising, stages, stage);
            worker_publish(worker);
        }
    }
    for (int stage = stages->rounds; stage >= 0; stage--) {
        worker_visit_turn(worker, stages, stage, fall);
        if (stage > 0) {
            worker_post(worker, &self->falling, stages, stage);
            worker_publish(worker);
        }
    }
    meter_pass_rounds(worker->meter, 2 * self->height);
}

static void carry(struct worker *worker, unsigned request) {
    (void)request;
    port *self = worker_port(worker, REDUCE);
    if (self->rounds == 0 && self->by_stage.start) {
        reduce_by_stages(worker, self);
    } else {
        worker_take_turns(worker, &self->by_round, self->rounds, hop, posted);
    }
    worker->reduction = 0;
    self->rounds = 0;
    if (!worker_is_halted(worker)) {
        steps_run(&worker->steps, NULL);
    }
}

static double memory(const struct job *job, const extent *size) {
    return 8.0 * job->solver->reduced_values * job_lanes(job) * extent_slots(size, 2) +
           28 * size->agents + schedule_memory(job, 2 * job->timetable.height, size->agents);
}

static void open_port(void *first, const transport_parts *parts) {
    const struct subdomain *subdomain = parts->subdomain;
    const struct job *job = subdomain->job;
    const int planes = job->solver->reduced_values * job_lanes(job);
    const int height = job->timetable.height;
    port *self = first;
    *self = (port){.height = height,
                   .rising = subdomain_planes(subdomain, planes, POSTED),
                   .falling = subdomain_planes(subdomain, planes, POSTED),
                   .tree = tree_new(subdomain),
                   .by_round = schedule_new(subdomain, 2 * height, list_rounds)};
    self->relays = relays_new(subdomain, &self->tree);
    if (job->mapping.stage && !job_is_lockstep(job)) {
        self->by_stage = schedule_new(subdomain, job->mapping.stages - 1, list_stage);
    }
    dcg_lane *lane = &parts->steps->me.lane;
    lane->terms = self->rising.words;
    lane->term_count = job->solver->reduced_values;
    lane->term_stride = lane->total_stride = (size_t)job_lanes(job) * subdomain->plane;
    lane->shares_totals = job->compiled != NULL;
    parts->steps->totals = self->falling.words;
}

const transport transport_reduce = {

    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,

    .operations = 1 << OP_REDUCE,
    .carry = carry,
};
