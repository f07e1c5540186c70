/* An exchange in which nothing is sent again. Each arc keeps the last value that crossed it, and
 * the rows are multiplied by those. A barrier lies between the steps and the next messages, so one
 * copy is enough. */
#include "transport/stale_exchange.h"

#include "base/vector.h"
#include "link/flights.h"
#include "transport/transport.h"

typedef struct {
    struct matrix matrix; /* whose sources are arcs */
    double *own;          /* planes: each lane's latest value, whether or not anyone has heard it */
    double *sent;         /* such planes for each turn of the flights, as the links carry them */
    mailbox heard;        /* planes by arc */
    flights flights;
    const int *sender; /* by arc: a local index */

    /* By local index, where agents can sleep. One that is down keeps its value for later. */
    bool *asleep, *has_news;

    bool magnitudes;
    bool holds_set_up; /* the inboxes have values that no later exchange should find */
} port;

double stale_inbox(const dcg_agent *me, int neighbour) {
    const port *self = me->ports[STALE_EXCHANGE];
    const int arc = me->subdomain->reverse[me->lane.start[me->lane.local] + neighbour];
    return self->heard.words[(size_t)me->column * self->heard.word_stride + (size_t)arc];
}

static void silence_sleepers(const struct worker *worker, const port *self,
                             const struct volley *volley) {
    const sender_range all = volley->all;
    for (int local = all.first; local < all.end; local++) {
        self->has_news[local] |= !self->asleep[local];
    }
    for (int place = 0; place < all.to; place++) {
        volley->bytes[place] *= self->has_news[self->sender[volley->first_arc + place]];
    }
    for (int local = all.first; local < all.end; local++) {
        self->has_news[local] &=
            volley->how == SEND_ONCE && mask_is_down(worker->steps.me.mask, local, volley->round);
    }
    if (volley->how == SEND_ONCE) {
        links_find_sleepers(worker->links, all.first, all.end, volley->round, self->asleep);
    }
}

typedef int64_t word __attribute__((may_alias));

/* A mask chooses between the old value and the new, since a branch could not be predicted. */
WIDEST static void hear(word *restrict heard, const word *sent, size_t turn_size, const int *sender,
                        const int64_t *turns, int count) {
    for (int k = 0; k < count; k++) {
        const int64_t lost = turns[k] >> 63;
        const word value = sent[(size_t)(turns[k] & ~lost) * turn_size + (size_t)sender[k]];
        heard[k] = (heard[k] & lost) | (value & ~lost);
    }
}

static void land(const struct worker *worker, const port *self, const struct volley *volley) {
    const sender_range all = volley->all;
    const size_t plane = worker_subdomain(worker)->plane;
    const size_t turn_size = self->heard.width * plane;
    for (int place = 0; volley->how == RESEND && place < all.to; place++) {
        volley->delay[place] = volley_arrival(volley, place);
    }
    flights_land(&self->flights, (size_t)volley->first_arc, all.to, volley->delay);
    for (size_t lane = 0; lane < self->heard.width; lane++) {
        const double *own = self->own + lane * plane;
        double *sent = self->sent + lane * plane;
        double *newest = sent + (size_t)self->flights.turn * turn_size;
        for (int local = all.first; newest != own && local < all.end; local++) {
            newest[local] = link_round(&worker_job(worker)->links, own[local]);
        }
        double *heard = self->heard.words + lane * self->heard.word_stride + volley->first_arc;
        if (self->holds_set_up) {
            memset(heard, 0, (size_t)all.to * sizeof *heard);
        }
        hear((word *)heard, (const word *)sent, turn_size, self->sender + volley->first_arc,
             volley->delay, all.to);
    }
}

static void send(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, STALE_EXCHANGE);
    const struct volley *volley = meter_open(worker->meter, agents->first, agents->end,
                                             lane_bytes(worker, 1), worker_persistence(worker));
    if (self->asleep) {
        silence_sleepers(worker, self, volley);
    }
    meter_send(worker->meter, OWN_MESSAGE);
    land(worker, self, volley);
}

static void multiply(const void *context, int lane, int first, int end, double *products) {
    const struct worker *worker = context;
    const port *self = worker_port(worker, STALE_EXCHANGE);
    const operand v = {self->own + (size_t)lane * worker_subdomain(worker)->plane,
                       self->heard.words + (size_t)lane * self->heard.word_stride};
    (self->magnitudes ? matrix_multiply_magnitudes : matrix_multiply)(&self->matrix, v, first, end,
                                                                      products);
}

static void carry(struct worker *worker, unsigned request) {
    port *self = worker_port(worker, STALE_EXCHANGE);
    self->magnitudes = request_argument(request);
    worker_visit_all(worker, send, 0);
    self->holds_set_up = worker_persistence(worker) == RESEND;
    self->flights.turn = (self->flights.turn + 1) % self->flights.horizon;
    worker_post(worker, &self->heard, NULL, 0);
    worker_end_round(worker);
    steps_run(&worker->steps, &(step_inputs){multiply, worker, self->asleep});
}

static bool is_wanted(const struct job *job) {
    return job->stale;
}

static double memory(const struct job *job, const extent *size) {
    return 8.0 * job_lanes(job) *
               (extent_arc_slots(size, 1) + (1 + flights_horizon(job)) * size->agents) +
           (8 + flights_bytes_per_inbox(job)) * size->arcs + 2 * size->agents;
}

static void open_port(void *first, const transport_parts *parts) {
    const struct subdomain *subdomain = parts->subdomain;
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    const size_t lanes = (size_t)job_lanes(job);
    const size_t arc_plane = subdomain_arc_plane(subdomain);
    port *self = first;
    *self = (port){
        .matrix = parts->rows->matrix,
        .own = subdomain_planes(subdomain, (int)lanes).words,
        .heard = {ARENA_NEW(memory, double, lanes *arc_plane), lanes, 1, arc_plane, .by_arc = true},
        .flights = flights_new(subdomain, arc_plane),
        .sender = subdomain_ends(subdomain, NEAR_END),
        .asleep = job_has_sleepers(job) ? ARENA_NEW(memory, bool, subdomain->locals) : NULL,
        .has_news = ARENA_NEW(memory, bool, subdomain->locals)};
    self->matrix.pattern = pattern_new(subdomain, subdomain->reverse, (int)arc_plane - 1);
    self->sent = self->flights.youth || job->links.dropped_bits
                     ? subdomain_planes(subdomain, (int)lanes * self->flights.horizon).words
                     : self->own;
    halo_reserve(parts->halo, &self->heard);
}

static void join(struct worker *worker) {
    worker->steps.me.lane.outbox = ((port *)worker_port(worker, STALE_EXCHANGE))->own;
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
