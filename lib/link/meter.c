#include "link/meter.h"

#include "base/vector.h"

#include <string.h>

/* ---- In bulk ---- */

static bool is_traced(const struct meter *meter, int local) {
    return meter->journal.limit &&
           meter->subdomain->job->instruments.traced[meter->subdomain->agent[local]];
}

bool meter_allows_bulk(const struct meter *meter, int local, int64_t bytes) {
    const struct job *job = meter->subdomain->job;
    return !job->links.broadcast && !meter->piggybacked && !is_traced(meter, local) &&
           !(job->instruments.largest_message && bytes == ANY_SIZE) &&
           (!meter->links || (!meter->chances && links_are_prompt(meter->links, bytes)));
}

void meter_count(struct meter *meter, int64_t messages, int64_t bytes) {
    meter->phases[meter->phase].messages += messages;
    meter->phases[meter->phase].bytes += bytes;
}

void meter_count_fan(struct meter *meter, int phase, fan arcs, int64_t count, int64_t bytes) {
    if (phase == OWN_MESSAGE) {
        meter_count(meter, count, count * bytes);
        meter->largest = larger(meter->largest, count ? bytes : 0);
    } else {
        meter->phases[phase].bytes += count * bytes;
    }
    fan_edge *edges = meter->edges[arcs.kind];
    if (edges && arcs.first < arcs.end) {
        edges[arcs.first].messages_from += phase == OWN_MESSAGE;
        edges[arcs.first].bytes_from += bytes;
        edges[arcs.end - 1].messages_to += phase == OWN_MESSAGE;
        edges[arcs.end - 1].bytes_to += bytes;
    }
}

void meter_send_to_all(struct meter *meter, int first, int end, int64_t bytes) {
    const int *start = meter->subdomain->start;
    if (meter_allows_bulk(meter, first, bytes)) {
        meter_count_fan(meter, OWN_MESSAGE, (fan){TO_ALL, first, end}, start[end] - start[first],
                        bytes);
    } else {
        meter_open(meter, first, end, bytes, RESEND);
        meter_send(meter, OWN_MESSAGE);
    }
}

/* ---- In volleys ---- */

WIDEST static void fill(int64_t *words, int count, int64_t value) {
    for (int k = 0; k < count; k++) {
        words[k] = value;
    }
}

struct volley *meter_open(struct meter *meter, int first, int end, int64_t bytes, persistence how) {
    const struct subdomain *subdomain = meter->subdomain;
    struct volley *volley = &meter->volley;
    volley->first_arc = subdomain->start[first];
    volley->all = volley_part(volley, subdomain, first, end);
    volley->round = meter->rounds;
    volley->how = how;
    fill(volley->bytes, volley->all.to, bytes);
    if (subdomain->job->links.broadcast) {
        memset(volley->to_everyone, bytes > 0, (size_t)(end - first));
    }
    return volley;
}

/* Steady links leave `lost` and `late` as they began, at 0. */
WIDEST static void carry_steadily(struct volley volley, sender_range some) {
    INDEPENDENT_ITERATIONS for (int place = some.from; place < some.to; place++) {
        volley.transmissions[place] = volley.bytes[place] > 0;
        volley.carried[place] = volley.bytes[place];
        volley.delay[place] = volley.bytes[place] > 0 ? 0 : LOST;
    }
}

static void carry(struct meter *meter, sender_range some) {
    if (meter->links) {
        links_carry(meter->links, &meter->volley, some);
    } else {
        carry_steadily(meter->volley, some);
    }
}

WIDEST static void count_singly(struct meter *meter, sender_range some) {
    const struct volley *volley = &meter->volley;
    cost spent = {0};
    for (int place = some.from; place < some.to; place++) {
        cost_add(&spent, volley_cost(volley, place));
    }
    spent.rounds = 0;
    cost_add(&meter->phases[meter->phase], spent);
    if (meter->traffic) {
        cost *totals = meter->traffic + volley->first_arc;
        INDEPENDENT_ITERATIONS for (int place = some.from; place < some.to; place++) {
            cost_add(&totals[place], volley_cost(volley, place));
        }
    }
}

/* Each neighbour that was sent to has met the same frames. */
static cost broadcast_once(const struct volley *volley, sender_range one) {
    cost sent = {0};
    for (int place = one.from; place < one.to; place++) {
        const cost heard = volley_cost(volley, place);
        sent = (cost){larger(sent.rounds, heard.rounds), larger(sent.messages, heard.messages),
                      larger(sent.bytes, heard.bytes), sent.lost + heard.lost};
    }
    return sent;
}

static void count_broadcast(struct meter *meter, sender_range one, cost sent) {
    const struct subdomain *subdomain = meter->subdomain;
    const struct volley *volley = &meter->volley;
    cost_add(&meter->phases[meter->phase], (cost){0, sent.messages, sent.bytes, sent.lost});
    meter->air.broadcasts += sent.messages;
    for (int place = one.from; place < one.to; place++) {
        meter->air.receptions += volley->transmissions[place];
    }
    if (meter->traffic) {
        const struct outcome *outcome = subdomain->outcome;
        cost *heard = &outcome->heard[subdomain_network_arc(subdomain, one.first, 0)];
        for (int place = one.from; place < one.to; place++) {
            cost_add(&heard[place - one.from], volley_cost(volley, place));
        }
        cost_add(&outcome->aired[subdomain->agent[one.first]], sent);
    }
}

static void broadcast(struct meter *meter, sender_range some) {
    struct volley *volley = &meter->volley;
    const bool resends = meter->links && volley->how == RESEND;
    if (!resends) {
        carry(meter, some);
    }
    for (int local = some.first; local < some.end; local++) {
        const sender_range one = volley_part(volley, meter->subdomain, local, local + 1);
        count_broadcast(meter, one,
                        resends ? links_rebroadcast(meter->links, volley, one)
                                : broadcast_once(volley, one));
    }
}

/* Consecutive agents that broadcast go together, and so do those that do not. */
static void transmit(struct meter *meter) {
    const struct subdomain *subdomain = meter->subdomain;
    const struct volley *volley = &meter->volley;
    const sender_range all = volley->all;
    for (int first = all.first, end = all.end; first < all.end; first = end) {
        const bool *to_everyone = &volley->to_everyone[first - all.first];
        if (subdomain->job->links.broadcast) {
            const bool *other = memchr(to_everyone, !*to_everyone, (size_t)(all.end - first));
            end = other ? first + (int)(other - to_everyone) : all.end;
        }
        const sender_range some = volley_part(volley, subdomain, first, end);
        if (subdomain->job->links.broadcast && *to_everyone) {
            broadcast(meter, some);
        } else {
            carry(meter, some);
            count_singly(meter, some);
        }
    }
}

/* A traced agent has a tile to itself. */
__attribute__((cold, noinline)) static void trace(struct meter *meter) {
    const struct subdomain *subdomain = meter->subdomain;
    const struct volley *volley = &meter->volley;
    const int local = volley->all.first;
    for (int k = 0; k < volley->all.to; k++) {
        if (volley->transmissions[k] > 0) {
            meter_trace(meter, &(trace_event){.rounds = meter->rounds,
                                              .bytes = volley->carried[k],
                                              .transmissions = volley->transmissions[k],
                                              .agent = subdomain->agent[local],
                                              .receiver = subdomain_neighbour(subdomain, local, k),
                                              .delay = (int)volley->delay[k],
                                              .phase = (int16_t)meter->phase,
                                              .what = IN_MESSAGES});
        }
    }
}

static void send_volley(struct meter *meter) {
    const struct volley *volley = &meter->volley;
    const int arcs = volley->all.to;
    if (meter->links && meter->links->mask) {
        mask_apply(meter->links->mask, volley);
    }
    for (int place = 0; meter->piggybacked && place < arcs; place++) {
        int64_t *payload = &meter->pending[volley->first_arc + place];
        volley->bytes[place] += *payload;
        meter->phases[meter->phase].bytes -= *payload; /* its own phase has those */
        *payload = 0;
    }
    transmit(meter);
    if (meter->subdomain->job->instruments.largest_message) {
        for (int place = 0; place < arcs; place++) {
            meter->largest = larger(meter->largest, volley->bytes[place]);
        }
    }
    for (int place = 0; meter->chances && place < arcs; place++) {
        meter->chances[volley->first_arc + place] += volley->delay[place] != LOST;
    }
    if (is_traced(meter, volley->all.first)) {
        trace(meter);
    }
}

void meter_send(struct meter *meter, int phase) {
    const struct volley *volley = &meter->volley;
    const int carrier = meter->phase;
    if (phase == OWN_MESSAGE || meter->subdomain->job->links.broadcast) {
        meter->phase = phase == OWN_MESSAGE ? carrier : phase;
        send_volley(meter);
        meter->phase = carrier;
        return;
    }
    for (int place = 0; place < volley->all.to; place++) {
        meter->pending[volley->first_arc + place] += volley->bytes[place];
        meter->phases[phase].bytes += volley->bytes[place];
    }
    meter->piggybacked = true;
}
