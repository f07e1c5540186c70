/* The paper's synchronize. For H rounds each agent sends its whole vector to every neighbour, and
 * merges in theirs. Every copy of an entry is either zero bits or the one true value, so the merge
 * is a bitwise OR. */
#include "base/vector.h"
#include "transport/transport.h"

/* A cache line of a vector. Slots are padded to whole lines. */
typedef uint64_t line __attribute__((vector_size(CACHE_LINE), may_alias));

typedef struct {
    int side; /* that is being written */
    int slots;
    size_t unknowns;
    mailbox boxes[2];
    double *kept;      /* by local index, then the solver's slot */
    const int *sender; /* by arc: a local index */
} port;

static double *kept_vector(const port *self, int local, int slot) {
    const size_t index = (size_t)local * (size_t)self->slots + (size_t)slot;
    return self->kept + index * self->boxes[0].slot_stride;
}

static const port *port_for_slot(const dcg_agent *me, int slot, const char *call) {
    const port *self = me->ports[FLOOD];
    if (!self || slot < 0 || slot >= self->slots) {
        dcg_misuse("called %s for slot %d, where its description declares %d .vectors", call, slot,
                   self ? self->slots : 0);
    }
    return self;
}

dcg_next dcg_synchronize(dcg_agent *me, double value, int slot, int phase, dcg_step next) {
    const port *self = port_for_slot(me, slot, "dcg_synchronize");
    const size_t n = self->unknowns;
    double *vector =
        mailbox_slot(&self->boxes[self->side], me->lane.local) + (size_t)me->column * n;
    const int unknown = equations_unknown(&agent_job(me)->system, agent_index(me));
    memset(vector, 0, n * sizeof *vector);
    if (unknown >= 0) {
        vector[unknown] = link_round(&agent_job(me)->links, value);
    }
    return (dcg_next){next, request_for(OP_FLOOD, phase, slot)};
}

double dcg_dot(const dcg_agent *me, int slot, int other_slot) {
    const port *self = port_for_slot(me, slot, "dcg_dot");
    port_for_slot(me, other_slot, "dcg_dot");
    const size_t n = self->unknowns;
    const double *u = kept_vector(self, me->lane.local, slot) + (size_t)me->column * n;
    const double *v = kept_vector(self, me->lane.local, other_slot) + (size_t)me->column * n;
    return dot_product(u, v, (int)n);
}

/* Two neighbours at a time, which halves the traffic to the merged vector. */
WIDEST static void merge_vectors(line *merged, const line *inbox, size_t lines, int local,
                                 const int *sender, int degree) {
    const line *so_far = inbox + (size_t)local * lines;
    int k = 0;
    do {
        const line *one = k < degree ? inbox + (size_t)sender[k] * lines : so_far;
        const line *two = k + 1 < degree ? inbox + (size_t)sender[k + 1] * lines : one;
        for (size_t at = 0; at < lines; at++) {
            merged[at] = so_far[at] | one[at] | two[at];
        }
        so_far = merged;
        k += 2;
    } while (k < degree);
}

enum { SEND_ON = -1 };

/* Into the solver's `slot`, or into the next round's message. */
static void merge(const port *self, const struct subdomain *subdomain, const stretch *agents,
                  int slot) {
    const mailbox *inbox = &self->boxes[!self->side];
    for (int local = agents->first; local < agents->end; local++) {
        double *merged = slot == SEND_ON ? mailbox_slot(&self->boxes[self->side], local)
                                         : kept_vector(self, local, slot);
        merge_vectors((line *)merged, (const line *)inbox->words,
                      inbox->slot_stride / DOUBLES_PER_LINE, local,
                      &self->sender[subdomain->start[local]], subdomain_degree(subdomain, local));
    }
}

static void carry(struct worker *worker, unsigned request) {
    port *self = worker_port(worker, FLOOD);
    const int hops = worker_job(worker)->timetable.hops;
    /* With no links there are no rounds, but each agent still keeps its own vector. */
    for (int round = 0; round == 0 || (round < hops && !worker_is_halted(worker)); round++) {
        if (hops > 0) {
            for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
                meter_send_to_all(worker->meter, agents.first, agents.end,
                                  lane_bytes(worker, self->unknowns));
            }
            worker_post(worker, &self->boxes[self->side], NULL, 0);
            (round == 0 ? worker_end_first_round : worker_end_round)(worker);
        }
        self->side = !self->side;
        const int slot = round + 1 < hops ? SEND_ON : request_argument(request);
        for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
            merge(self, worker_subdomain(worker), &agents, slot);
        }
    }
    steps_run(&worker->steps, NULL, NULL);
}

static double memory(const struct job *job, const extent *size) {
    const double vectors = extent_slots(size, 2) + job->solver->vectors * size->agents;
    return 8.0 * job->system.unknowns * job_lanes(job) * vectors + 4 * size->arcs;
}

static void open_port(void *first, struct steps *model) {
    const struct subdomain *subdomain = model->me.subdomain;
    const struct job *job = subdomain->job;
    const size_t width = (size_t)job->system.unknowns * (size_t)job_lanes(job);
    const size_t stride = (width + DOUBLES_PER_LINE - 1) / DOUBLES_PER_LINE * DOUBLES_PER_LINE;
    port *self = first;
    self->slots = job->solver->vectors;
    self->unknowns = (size_t)job->system.unknowns;
    for (int side = 0; side < 2; side++) {
        self->boxes[side] = subdomain_payloads(subdomain, stride, POSTED);
        self->boxes[side].width = width; /* the padding does not travel */
    }
    self->kept = subdomain_payloads(subdomain, stride * (size_t)self->slots, WRITTEN).words;
    self->sender = subdomain_ends(subdomain, FAR_END);
}

const transport transport_flood = {
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
