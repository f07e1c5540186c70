/* An exchange in which nothing is sent again. Each arc keeps the last value that crossed it, and
 * the rows are multiplied by those. A barrier lies between the steps and the next messages, so one
 * copy is enough. */
#include "base/vector.h"
#include "link/flights.h"
#include "transport/outbox.h"

typedef struct {
    product_rule latest;  /* first, for dcg_inbox */
    struct matrix matrix; /* whose sources are arcs */
    outbox box;           /* each lane's latest value, and by arc the last that was heard */
    double *in_flight;    /* planes for each turn of the flights, as the links carry them */
    flights flights;
    const int *sender; /* by arc: a local index */

    /* By local index, where agents can sleep. One that is down keeps its value for later. */
    bool *asleep, *has_news;

    bool holds_set_up; /* the inboxes have values that no later exchange should find */
} port;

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
    const size_t turn_size = self->box.sent.width * plane;
    for (int place = 0; volley->how == RESEND && place < all.to; place++) {
        volley->delay[place] = volley_arrival(volley, place);
    }
    flights_land(&self->flights, (size_t)volley->first_arc, all.to, volley->delay);
    for (size_t lane = 0; lane < self->box.sent.width; lane++) {
        const double *own = self->box.own + lane * plane;
        double *sent = self->in_flight + lane * plane;
        double *newest = sent + (size_t)self->flights.turn * turn_size;
        for (int local = all.first; newest != own && local < all.end; local++) {
            newest[local] = link_round(&worker_job(worker)->links, own[local]);
        }
        double *heard =
            self->box.sent.words + lane * self->box.sent.word_stride + volley->first_arc;
        if (self->holds_set_up) {
            memset(heard, 0, (size_t)all.to * sizeof *heard);
        }
        hear((word *)heard, (const word *)sent, turn_size, self->sender + volley->first_arc,
             volley->delay, all.to);
    }
}

static void carry(struct worker *worker, unsigned request) {
    port *self = worker_port(worker, EXCHANGE);
    const persistence how = worker_persistence(worker);
    for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
        const struct volley *volley =
            meter_open(worker->meter, agents.first, agents.end, lane_bytes(worker, 1), how);
        if (self->asleep) {
            silence_sleepers(worker, self, volley);
        }
        meter_send(worker->meter, OWN_MESSAGE);
        land(worker, self, volley);
    }
    self->holds_set_up = how == RESEND;
    self->flights.turn = (self->flights.turn + 1) % self->flights.horizon;
    worker_post(worker, &self->box.sent, NULL, 0);
    worker_end_round(worker);
    self->latest.magnitudes = request_argument(request);
    steps_run(&worker->steps, &self->latest, self->asleep);
}

static double memory(const struct job *job, const extent *size) {
    return 8.0 * job_lanes(job) *
               (extent_arc_slots(size, 1) + (1 + flights_horizon(job)) * size->agents) +
           (8 + flights_bytes_per_inbox(job)) * size->arcs + 2 * size->agents;
}

static void open_port(void *first, struct steps *model) {
    const struct subdomain *subdomain = model->me.subdomain;
    const struct job *job = subdomain->job;
    const int lanes = job_lanes(job);
    const size_t arc_plane = subdomain_arc_plane(subdomain);
    port *self = first;
    *self = (port){
        .matrix = model->me.rows->matrix,
        .box = {subdomain_planes(subdomain, lanes, WRITTEN).words, subdomain->plane,
                subdomain_arc_planes(subdomain, lanes)},
        .flights = flights_new(subdomain, arc_plane),
        .sender = subdomain_ends(subdomain, NEAR_END),
        .asleep = job_has_sleepers(job) ? SUBDOMAIN_NEW(subdomain, bool, subdomain->locals) : NULL,
        .has_news = SUBDOMAIN_NEW(subdomain, bool, subdomain->locals)};
    self->matrix.pattern = pattern_new(subdomain, subdomain->reverse, (int)arc_plane - 1);
    self->in_flight =
        self->flights.youth || job->links.dropped_bits
            ? subdomain_planes(subdomain, lanes * self->flights.horizon, WRITTEN).words
            : self->box.own;
    self->latest = outbox_times(&self->box, &self->matrix, false);
    model->me.lane.outbox = self->box.own;
}

const transport transport_stale_exchange = {
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
