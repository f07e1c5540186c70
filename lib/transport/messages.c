#include "transport/messages.h"

#include "transport/transport.h"

#include <limits.h>

typedef struct messages_port port;

static port *port_of(const dcg_agent *me, const char *call) {
    agent_require(me->ports[MESSAGES] != NULL, call, "a .message_length in its extension");
    return me->ports[MESSAGES];
}

/* Agents are visited in order, and neighbours sit together, so later ones want the slots ahead. */
static inline void fetch_ahead_of(const message *slot) {
    __builtin_prefetch((const char *)slot + 16 * (size_t)CACHE_LINE);
}

/* `readers` is how many neighbours the slot is for. */
static inline void append(port *self, size_t slot, int readers, const double *values, int count,
                          bool exact) {
    const struct channel *channel = &self->channel;
    const uint32_t delivery = channel->deliveries + 1;
    message *out = channel_outgoing(channel, slot);
    fetch_ahead_of(out);
    const size_t before = out->sent == delivery ? out->count : 0;
    if ((size_t)count > self->length - before) {
        guard_misuse("called %s, which would put %lld values in one message, where its "
                     ".message_length declares %zu",
                     exact ? "dcg_send_id" : "dcg_send", (long long)before + count, self->length);
    }
    for (int k = 0; k < count; k++) {
        out->values[before + (size_t)k] = values[k];
    }
    if (channel->ids) {
        channel->ids[slot] = (before ? channel->ids[slot] : 0) + exact;
        for (size_t k = before; !exact && k < before + (size_t)count; k++) {
            out->values[k] = link_round(self->model, out->values[k]);
        }
    }
    out->sent = delivery;
    out->count = (uint32_t)(before + (size_t)count);
    self->begun += before == 0 ? readers : 0;
    self->written += (int64_t)count * readers;
}

static inline void add(dcg_agent *me, int to, const double *values, int count, bool exact) {
    const char *call = exact ? "dcg_send_id" : "dcg_send";
    port *self = port_of(me, call);
    if (me->traits & DCG_SENDS_TO_ALL && to != DCG_EVERYONE) {
        guard_misuse("called %s for one neighbour, but its description declares DCG_SENDS_TO_ALL",
                     call);
    } else if (to != DCG_EVERYONE) {
        agent_check_neighbour(me, to, call);
    }
    const bool once = me->traits & DCG_SENDS_TO_ALL;
    const int first = once ? me->local : me->first_arc + (to == DCG_EVERYONE ? 0 : to);
    const int end = first + (to == DCG_EVERYONE && !once ? me->degree : 1);
    for (int place = first; count != 0 && place < end; place++) {
        append(self, channel_slot(&self->channel, place, me->column), once ? me->degree : 1, values,
               count, exact);
    }
    if (to == DCG_EVERYONE && self->channel.alike) {
        self->channel.alike[channel_slot(&self->channel, me->local, me->column)] += (uint32_t)count;
    }
}

void dcg_send(dcg_agent *me, int to, const double *numbers, int count) {
    add(me, to, numbers, count, false);
}

void dcg_send_id(dcg_agent *me, int to, int id) {
    add(me, to, &(double){id}, 1, true);
}

dcg_next dcg_deliver(dcg_agent *me, int phase, dcg_step next) {
    port_of(me, "dcg_deliver");
    return (dcg_next){next, request_for(OP_DELIVER, phase, 0)};
}

dcg_message dcg_received(const dcg_agent *me, int neighbour) {
    const port *self = port_of(me, "dcg_received");
    const struct channel *channel = &self->channel;
    agent_check_neighbour(me, neighbour, "dcg_received");
    const int arc = me->first_arc + neighbour;
    const message *in = channel_incoming(channel, arc, me->column);
    fetch_ahead_of(in);
    const uint32_t age = channel->deliveries - in->sent;
    const bool unseen = channel->seen
                            ? channel->seen[channel_slot(channel, arc, me->column)] != in->sent
                            : age == 0;
    return (dcg_message){in->values, (int)in->count, age < INT_MAX ? (int)age : INT_MAX,
                         unseen && in->count > 0};
}

void messages_borrow(dcg_agent *me, port *copy, size_t length) {
    *copy = *(const port *)me->ports[MESSAGES];
    copy->length = length;
    copy->channel.stride = 1 + length;
    copy->channel.lanes = 1;
    copy->channel.ids = copy->channel.seen = NULL;
    me->columns = 1;
    me->column = 0;
    me->ports[MESSAGES] = copy;
}

void messages_give_back(const dcg_agent *original, const port *copy) {
    port *self = original->ports[MESSAGES];
    self->begun = copy->begun;
    self->written = copy->written;
}

static void withdraw(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    port *self = worker_port(worker, MESSAGES);
    const struct subdomain *subdomain = worker_subdomain(worker);
    const int lanes = worker->steps.lanes;
    const subproblem *columns =
        &worker->steps.view.subproblems[subdomain->tiles[agents->tile].component * lanes];
    const bool to_all = self->channel.to_all;
    const int end = to_all ? agents->end : subdomain->start[agents->end];
    for (int place = to_all ? agents->first : subdomain->start[agents->first]; place < end;
         place++) {
        for (int lane = 0; lane < lanes; lane++) {
            message *out =
                channel_outgoing(&self->channel, channel_slot(&self->channel, place, lane));
            if (columns[lane].verdict != DCG_RUNNING && out->sent == self->channel.deliveries + 1) {
                out->sent--;
                self->begun--;
            }
        }
    }
}

/* With one lane, a tile that has stopped sends nothing in any case. */
void messages_withdraw(struct worker *worker) {
    if (worker_port(worker, MESSAGES) && worker->steps.lanes > 1) {
        worker_visit_all(worker, withdraw, 0);
    }
}

static void send(struct worker *worker, const stretch *agents, int turn) {
    (void)turn;
    const port *self = worker_port(worker, MESSAGES);
    const persistence how = worker_persistence(worker);
    for (int local = agents->first; self->asleep && local < agents->end; local++) {
        if (!self->asleep[local]) {
            channel_mark_seen(&self->channel, local);
        }
        self->asleep[local] =
            how == SEND_ONCE && links_is_asleep(worker->links, local, worker->meter->rounds);
    }
    channel_transmit(&self->channel, worker->meter, agents->first, agents->end, how);
}

/* If every slot has a new message and none needs a word with its link, they are all in place. */
static bool is_all_in_place(const struct worker *worker, const port *self, int64_t arcs) {
    const worker_range *range = &worker->steps.range;
    bool in_place = !worker->meter->by_link && !worker->meter->journal && !self->channel.ids &&
                    self->begun == arcs * worker->steps.lanes;
    for (int index = range->first_tile; in_place && index < range->end_tile; index++) {
        in_place = steps_tile_is_live(&worker->steps, index);
    }
    return in_place;
}

/* No message is longer than `length`, so the total shows whether all have that size. */
static void count_in_place(struct worker *worker, const port *self, int64_t arcs) {
    const worker_range *range = &worker->steps.range;
    struct meter *meter = worker->meter;
    meter_count(meter, arcs, link_bytes(self->model, (size_t)self->written, 0));
    if (meter->tally && self->written == self->begun * (int64_t)self->length) {
        tally_fan(meter->tally, (fan){TO_ALL, range->first, range->end}, 1,
                  lane_bytes(worker, self->length));
    } else if (meter->tally) {
        channel_tally(&self->channel, meter->tally, range->first, range->end);
    }
}

static void carry(struct worker *worker, unsigned request) {
    (void)request;
    port *self = worker_port(worker, MESSAGES);
    const int *start = worker_subdomain(worker)->start;
    const int64_t arcs = start[worker->steps.range.end] - start[worker->steps.range.first];
    if (is_all_in_place(worker, self, arcs)) {
        count_in_place(worker, self, arcs);
    } else {
        worker_visit_all(worker, send, 0);
    }
    self->begun = self->written = 0;
    worker_post(worker, &self->channel.next, NULL, 0);
    if (self->channel.mask && self->channel.mask->weights.words) {
        worker_post(worker, &self->channel.mask->weights, NULL, 0);
    }
    worker_end_round(worker);
    channel_turn_over(&self->channel);
    steps_run(&worker->steps, &(step_inputs){.asleep = self->asleep});
}

static bool is_wanted(const struct job *job) {
    return job->message_length > 0;
}

static double memory(const struct job *job, const extent *size) {
    return channel_memory(job, size, job->message_length, job_has(job, DCG_SENDS_TO_ALL));
}

static void open_port(void *first, const transport_parts *parts) {
    struct subdomain *subdomain = parts->subdomain;
    const struct job *job = subdomain->job;
    *(port *)first =
        (port){.channel = channel_new(subdomain, parts->halo, parts->mask, job->message_length,
                                      job_has(job, DCG_SENDS_TO_ALL)),
               .length = job->message_length,
               .model = &job->links,
               .asleep = job->stale ? ARENA_NEW(subdomain->memory, bool, subdomain->locals) : NULL};
}

const transport transport_messages = {
    .is_wanted = is_wanted,
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .operations = 1 << OP_DELIVER,
    .carry = carry,
};
