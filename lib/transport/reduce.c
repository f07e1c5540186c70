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
    struct schedule by_round, by_stage;

    /* A total passes down unchanged, and is stored only where it will be read. A user's solver may
     * read it at any agent, as soon as it arrives. A compiled solver needs it only at a tile's
     * first agent, and at a parent whose child has another worker. */
    branch *relays;   /* to each such agent but a root; `parent` is the nearest one above it */
    int *relay_start; /* by local index, and one more */
} port;

/* ---- Hops ---- */

static int planes_in_use(const struct worker *worker) {
    return request_argument(worker->reduction) * worker->steps.lanes;
}

/* Backward, so that a child is complete before its parent reads it. Going by branch leaves no loop
 * over children, whose length no processor could predict. */
static inline void add_up(const branch *first, const branch *end, double *planes, size_t count,
                          size_t stride) {
    for (const branch *at = end; at-- > first;) {
        const branch hop = *at;
#pragma GCC unroll 4
        for (size_t plane = 0; plane < count; plane++) {
            (planes + plane * stride)[hop.parent] += (planes + plane * stride)[hop.child];
        }
    }
}

/* Each agent combines its children's values into its own, in the order of their ids. A stretch may
 * hold a parent before its child. dcg-tree's three sums on one column get an unrolled loop. */
static void combine(const struct tree *tree, const stretch *agents, dcg_combination how,
                    double *planes, int count, size_t stride) {
    const branch *first = &tree->branches[tree->branch_start[agents->first]];
    const branch *end = &tree->branches[tree->branch_start[agents->end]];
    if (how == DCG_SUM && count == 3) {
        add_up(first, end, planes, 3, stride);
    } else if (how == DCG_SUM) {
        add_up(first, end, planes, (size_t)count, stride);
    } else {
        for (double *plane = planes; plane < planes + (size_t)count * stride; plane += stride) {
            for (const branch *at = end; at-- > first;) {
                const double theirs = plane[at->child];
                plane[at->parent] = theirs > plane[at->parent] ? theirs : plane[at->parent];
            }
        }
    }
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
    combine(&self->tree, agents, request_operation(worker->reduction) == OP_MAX ? DCG_MAX : DCG_SUM,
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
    double *totals = self->falling.words;
    for (int k = self->relay_start[agents->first]; k < self->relay_start[agents->end]; k++) {
        const branch relay = self->relays[k];
        for (double *plane = totals; plane < totals + (size_t)planes * stride; plane += stride) {
            plane[relay.child] = plane[relay.parent];
        }
    }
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
    steps_run(&worker->steps, NULL, NULL);
}

static double memory(const struct job *job, const extent *size) {
    return 8.0 * job->solver->reduced_values * job_lanes(job) * extent_slots(size, 2) +
           28 * size->agents + schedule_memory(job, 2 * job->timetable.height, size->agents);
}

static bool is_within(const worker_range *range, int local) {
    return local >= range->first && local < range->end;
}

static bool stores_total(const struct tree *tree, const worker_range *range, int local) {
    bool stores = tree->parent[local] == NOBODY;
    for (int k = tree->branch_start[local]; k < tree->branch_start[local + 1]; k++) {
        stores |= !is_within(range, tree->branches[k].child);
    }
    return stores;
}

/* A worker has each parent before its children. */
static void find_relays(port *self, const struct subdomain *subdomain) {
    const struct tree *tree = &self->tree;
    self->relays = SUBDOMAIN_NEW(subdomain, branch, subdomain->locals);
    self->relay_start = SUBDOMAIN_NEW(subdomain, int, subdomain->locals + 1);
    int *store_of = SCRATCH(int, subdomain->locals);
    for (int worker = 0, count = 0; worker < subdomain->workers; worker++) {
        const worker_range *range = &subdomain->ranges[worker];
        for (int index = range->first_tile; index < range->end_tile; index++) {
            const tile *agents = &subdomain->tiles[index];
            for (int local = agents->first; local < agents->end; local++) {
                const int parent = tree->parent[local];
                const int above = is_within(range, parent) ? store_of[parent] : parent;
                const bool stores = !subdomain->job->compiled || local == agents->first ||
                                    stores_total(tree, range, local);
                store_of[local] = stores ? local : above;
                self->relay_start[local] = count;
                if (stores && parent != NOBODY) {
                    self->relays[count++] = (branch){local, above};
                }
                self->relay_start[local + 1] = count;
            }
        }
    }
}

static void open_port(void *first, struct steps *model) {
    const struct subdomain *subdomain = model->me.subdomain;
    const struct job *job = subdomain->job;
    const int planes = job->solver->reduced_values * job_lanes(job);
    const int height = job->timetable.height;
    port *self = first;
    *self = (port){.height = height,
                   .rising = subdomain_planes(subdomain, planes, POSTED),
                   .falling = subdomain_planes(subdomain, planes, POSTED),
                   .tree = tree_new(subdomain),
                   .by_round = schedule_new(subdomain, 2 * height, list_rounds)};
    find_relays(self, subdomain);
    if (job->mapping.stage && !job_is_lockstep(job)) {
        self->by_stage = schedule_new(subdomain, job->mapping.stages - 1, list_stage);
    }
    dcg_lane *lane = &model->me.lane;
    lane->terms = self->rising.words;
    lane->term_count = job->solver->reduced_values;
    lane->term_stride = lane->total_stride = (size_t)job_lanes(job) * subdomain->plane;
    lane->shares_totals = job->compiled != NULL;
    model->totals = self->falling.words;
}

const transport transport_reduce = {
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
