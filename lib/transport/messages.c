#include "transport/messages.h"

#include "transport/transport.h"

#include <dcg/interpreter.h>

#include <limits.h>
#include <string.h>

typedef struct messages_port port;

static port *port_of(const dcg_agent *me, const char *call) {
    agent_require(me->ports[MESSAGES] != NULL, call, "a .message_length");
    return me->ports[MESSAGES];
}

/* Agents are visited in order, and neighbours sit together, so later ones want the slots ahead. */
static inline void fetch_ahead_of(const message *slot) {
    __builtin_prefetch((const char *)slot + 16 * (size_t)CACHE_LINE);
}

/* Some values of a message. They are exact unless they are PLAIN. */
typedef struct {
    const char *call;
    const double *values;
    int count, bits;
} part;

enum { PLAIN = -1 };

/* `readers` is how many neighbours the slot is for. */
static inline void append(port *self, size_t slot, int readers, part more) {
    struct channel *channel = &self->channel;
    const uint32_t delivery = channel->deliveries + 1;
    message *out = channel_outgoing(channel, slot);
    if (!self->in_bulk) {
        fetch_ahead_of(out);
    }
    const size_t before = !self->in_bulk && out->sent == delivery ? out->count : 0;
    if ((size_t)more.count > self->length - before) {
        dcg_misuse("called %s, which would put %lld values in one message, where its "
                   ".message_length declares %zu",
                   more.call, (long long)before + more.count, self->length);
    }
    for (int k = 0; k < more.count; k++) {
        out->values[before + (size_t)k] = more.values[k];
    }
    for (int k = 0; channel->dropped_bits && more.bits == PLAIN && k < more.count; k++) {
        out->values[before + (size_t)k] = link_round(self->model, more.values[k]);
    }
    if (more.bits != PLAIN && more.bits != 64 - channel->dropped_bits) {
        channel->extra_bits[slot] += (int64_t)more.count * (more.bits - 64 + channel->dropped_bits);
        channel->has_other_sizes = true;
    }
    out->sent = delivery;
    out->count = (uint32_t)(before + (size_t)more.count);
    if (!self->in_bulk) {
        self->begun += before == 0 ? readers : 0;
        self->written += (int64_t)more.count * readers;
    }
}

static inline void add(dcg_agent *me, int to, part more) {
    port *self = port_of(me, more.call);
    if (me->traits & DCG_SENDS_TO_ALL && to != DCG_EVERYONE) {
        dcg_misuse("called %s for one neighbour, but its description declares DCG_SENDS_TO_ALL",
                   more.call);
    } else if (to != DCG_EVERYONE) {
        agent_check_neighbour(me, to, more.call);
    }
    const bool once = me->traits & DCG_SENDS_TO_ALL;
    const int first = once ? me->lane.local : agent_first_arc(me) + (to == DCG_EVERYONE ? 0 : to);
    const int end = first + (to == DCG_EVERYONE && !once ? dcg_degree(me) : 1);
    for (int place = first; more.count != 0 && place < end; place++) {
        append(self, channel_slot(&self->channel, place, me->column), once ? dcg_degree(me) : 1,
               more);
    }
    self->channel.wrote[me->lane.local] = self->channel.deliveries + 1;
    if (to == DCG_EVERYONE && self->channel.alike) {
        self->channel.alike[channel_slot(&self->channel, me->lane.local, me->column)] +=
            (uint32_t)more.count;
    }
}

__attribute__((flatten)) void dcg_send(dcg_agent *me, int to, const double *numbers, int count) {
    add(me, to, (part){"dcg_send", numbers, count, PLAIN});
}

__attribute__((flatten)) void dcg_send_id(dcg_agent *me, int to, int id) {
    add(me, to, (part){"dcg_send_id", &(double){id}, 1, 64});
}

void dcg_send_packed(dcg_agent *me, int to, const uint32_t *values, int count, int bits) {
    enum { AT_ONCE = 256 };
    if (bits < 1 || bits > 32 || count < 0) {
        dcg_misuse("called dcg_send_packed for %d values of %d bits, but bits are from 1 to 32",
                   count, bits);
    }
    double whole[AT_ONCE];
    int first = 0;
    do {
        const int some = min_int(AT_ONCE, count - first);
        for (int k = 0; k < some; k++) {
            if ((uint64_t)values[first + k] >> bits) {
                dcg_misuse("called dcg_send_packed with %u as value %d, which does not fit in %d "
                           "bit%s",
                           values[first + k], first + k, bits, bits == 1 ? "" : "s");
            }
            whole[k] = values[first + k];
        }
        add(me, to, (part){"dcg_send_packed", whole, some, bits});
        first += some;
    } while (first < count);
}

void dcg_send_words(dcg_agent *me, int to, const double *words, int count, int bits) {
    agent_require(me->traits & DCG_INTERPRETED, "dcg_send_words", "DCG_INTERPRETED");
    add(me, to, (part){"dcg_send_words", words, count, bits});
}

dcg_next dcg_deliver(dcg_agent *me, int phase, dcg_step next) {
    port_of(me, "dcg_deliver");
    return (dcg_next){next, request_for(OP_DELIVER, phase, 0)};
}

dcg_next dcg_await(dcg_agent *me, int most_rounds, int phase, dcg_step next) {
    atomic_bool *awaited = port_of(me, "dcg_await")->channel.awaited;
    if (!atomic_load_explicit(awaited, memory_order_relaxed)) {
        atomic_store_explicit(awaited, true, memory_order_relaxed);
    }
    me->resumes[me->lane.at] = *me->rounds + most_rounds;
    me->may_sit_out = true;
    return dcg_deliver(me, phase, next);
}

INLINE_WHEN_LINKED dcg_message dcg_received(const dcg_agent *me, int neighbour) {
    const port *self = port_of(me, "dcg_received");
    const struct channel *channel = &self->channel;
    agent_check_neighbour(me, neighbour, "dcg_received");
    const int arc = agent_first_arc(me) + neighbour;
    const message *in = channel_incoming(channel, arc, me->column);
    const uint32_t age = channel->deliveries - in->sent;
    const bool fresh = channel_is_fresh(channel, arc, me->column) & (in->count > 0);
    fetch_ahead_of(in);
    return (dcg_message){in->values, (int)in->count, age < INT_MAX ? (int)age : INT_MAX, fresh};
}

void messages_borrow(dcg_agent *me, port *copy, size_t length) {
    *copy = *(const port *)me->ports[MESSAGES];
    copy->length = length;
    copy->channel.stride = 1 + length;
    copy->channel.lanes = 1;
    copy->channel.seen = NULL;
    copy->channel.dropped_bits = 0;
    copy->in_bulk = me->traits & DCG_NEEDS_MIXING;
    copy->channel.alike = me->traits & DCG_SENDS_TO_ALL ? NULL : copy->channel.alike;
    me->columns = 1;
    me->column = 0;
    me->ports[MESSAGES] = copy;
}

void messages_give_back(const dcg_agent *original, const port *copy, int first, int end) {
    port *self = original->ports[MESSAGES];
    const int in_bulk = copy->in_bulk ? original->lane.start[end] - original->lane.start[first] : 0;
    self->begun = copy->begun + in_bulk;
    self->written = copy->written + in_bulk;
}

/* With one lane, a tile that has stopped sends nothing in any case. */
void messages_withdraw(struct worker *worker) {
    port *self = worker_port(worker, MESSAGES);
    const int lanes = worker->steps.lanes;
    for (stretch agents = NO_TILE; self && lanes > 1 && worker_next_tile(worker, &agents);) {
        const subproblem *columns = steps_subproblems(&worker->steps, agents.tile);
        for (int lane = 0; lane < lanes; lane++) {
            if (columns[lane].verdict != DCG_RUNNING) {
                self->begun -= channel_withdraw(&self->channel, agents.first, agents.end, lane);
            }
        }
    }
}

static void send(struct worker *worker, const port *self) {
    const persistence how = worker_persistence(worker);
    for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
        if (self->asleep && how == SEND_ONCE) {
            links_find_sleepers(worker->links, agents.first, agents.end, worker->meter->rounds,
                                self->asleep);
        }
        channel_transmit(&self->channel, worker->meter, worker->steps.me.mask, agents.first,
                         agents.end, how);
    }
}

/* If every slot has a new message and nothing follows them one by one, they are all in place. No
 * message is longer than `length`, so the total shows whether all have that size. */
static bool count_in_place(struct worker *worker, const port *self) {
    const worker_range *range = &worker->steps.range;
    const int *start = worker_subdomain(worker)->start;
    const int64_t arcs = start[range->end] - start[range->first];
    struct meter *meter = worker->meter;
    const bool full = self->written == self->begun * (int64_t)self->length;
    const int64_t bytes = full ? lane_bytes(worker, self->length) : ANY_SIZE;
    bool in_place = self->begun == arcs * worker->steps.lanes && !self->channel.drafts &&
                    !self->channel.has_other_sizes && (full || !meter->traffic) &&
                    !atomic_load_explicit(self->channel.awaited, memory_order_relaxed);
    for (int index = range->first_tile; in_place && index < range->end_tile; index++) {
        in_place = steps_tile_is_live(&worker->steps, index) &&
                   meter_allows_bulk(meter, worker_subdomain(worker)->tiles[index].first, bytes);
    }
    if (in_place && full) {
        meter_count_fan(meter, OWN_MESSAGE, (fan){TO_ALL, range->first, range->end}, arcs, bytes);
    } else if (in_place) {
        meter_count(meter, arcs, link_bytes(self->model, (size_t)self->written, 0));
    }
    return in_place;
}

/* No news comes from another rank, so there every agent looks for itself. */
static void wake(const struct worker *worker, const port *self, const stretch *agents) {
    const struct channel channel = self->channel;
    const dcg_agent *me = &worker->steps.me;
    const bool unannounced = worker->halo != NULL;
    for (int local = agents->first; local < agents->end; local++) {
        const atomic_bool *news = memchr(&channel.news[local], true, (size_t)(agents->end - local));
        if (!unannounced && !news) {
            return;
        }
        local = unannounced ? local : (int)(news - channel.news);
        atomic_store_explicit(&channel.news[local], false, memory_order_relaxed);
        for (int lane = 0; lane < worker->steps.lanes; lane++) {
            int64_t *resumes = &me->resumes[(size_t)lane * me->plane + (size_t)local];
            for (int arc = me->lane.start[local]; *resumes && arc < me->lane.start[local + 1];
                 arc++) {
                *resumes = channel_is_fresh(&channel, arc, lane) ? 0 : *resumes;
            }
        }
    }
}

static void carry(struct worker *worker, unsigned request) {
    (void)request;
    port *self = worker_port(worker, MESSAGES);
    const struct mask *mask = worker->steps.me.mask;
    if (!count_in_place(worker, self)) {
        send(worker, self);
    }
    self->begun = self->written = 0;
    worker_post(worker, &self->channel.posted, NULL, 0);
    if (mask && mask->weights.words) {
        worker_post(worker, &mask->weights, NULL, 0);
    }
    worker_end_round(worker);
    channel_turn_over(&self->channel);
    for (stretch agents = NO_TILE;
         worker->steps.me.may_sit_out && worker_next_tile(worker, &agents);) {
        wake(worker, self, &agents);
    }
    const product_rule mixed = {&self->mixing_matrix,
                                .v = {worker->steps.me.lane.x, self->channel.arrived}};
    steps_run(&worker->steps, self->mixing_matrix.pattern ? &mixed : NULL, self->asleep);
    for (stretch agents = NO_TILE; self->channel.seen && worker_next_tile(worker, &agents);) {
        channel_mark_seen(&self->channel, agents.first, agents.end, self->asleep);
    }
}

static void open_port(void *first, struct steps *model) {
    const struct subdomain *subdomain = model->me.subdomain;
    const struct job *job = subdomain->job;
    port *self = first;
    *self = (port){
        .channel = channel_new(subdomain),
        .length = job->message_length,
        .model = &job->links,
        .mixing = model->me.rows->held.mixing,
        .asleep = job_has_sleepers(job) ? SUBDOMAIN_NEW(subdomain, bool, subdomain->locals) : NULL};
    if (job->compiled && self->mixing) {
        self->mixing_matrix = mixing_matrix(&self->channel, self->mixing);
    }
}

const transport transport_messages = {
    .memory = channel_memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
