/* The one place that every message passes. It counts the message, and asks the link what became of
 * it. Each worker has a meter, and reports its own agents' messages as they are sent. */
#ifndef LINK_METER_H
#define LINK_METER_H

#include "link/links.h"

#include <stdalign.h>

/* Some of the arcs that leave each of the agents first .. end - 1. */
typedef enum { TO_ALL, TO_PARENT, TO_CHILDREN, FAN_KINDS } fan_kind;
typedef struct {
    fan_kind kind;
    int first, end;
} fan;

/* What the fans that begin at an agent carried on each arc, and those that end with it. So a fan is
 * added in a constant time, and keeping each link's totals changes no solve's path. */
typedef struct {
    int64_t messages_from, bytes_from, messages_to, bytes_to;
} fan_edge;

/* Of a rank's trace. A worker that sees `last_round` late only keeps events that are dropped at the
 * end. So relaxed order will do. */
struct journal_limit {
    _Atomic int64_t left, last_round;
};

/* One worker's part of a trace. */
struct journal {
    struct journal_limit *limit; /* NULL without a trace */
    trace_event *events;         /* for free(); their times are still in ticks */
    size_t count, room;
    bool failed;
};

struct meter {
    alignas(CACHE_LINE) int phase; /* that messages and rounds are counted under */
    int64_t rounds;                /* of the timetable that have ended */
    int64_t largest;               /* message since meters_take_largest */
    bool piggybacked;              /* some payload of this round waits for its carrier */
    airtime air;
    const struct subdomain *subdomain;
    const struct links *links; /* or NULL */

    /* For all a rank's meters, or NULL. An entry is written only by its sender's worker. */
    int64_t *pending;  /* by arc, if payloads go singly: bytes that wait for their carrier */
    uint64_t *chances; /* by arc, with shared unknowns: messages that got through */
    cost *traffic;     /* by arc, if the instruments ask for it: of volleys */
    fan_edge *edges[FAN_KINDS]; /* likewise, by local index */

    struct journal journal;
    cost phases[PHASE_COUNT];
    struct volley volley;
};

/* One for each worker. `links` may be NULL. */
struct meter *meters_new(const struct subdomain *subdomain, const struct links *links);

double meters_memory(const struct job *job, const extent *size);

/* Begins the volley of some agents of one tile. Each sends `bytes` to everyone, until the caller
 * changes that. It stays valid until the next. */
struct volley *meter_open(struct meter *meter, int first, int end, int64_t bytes, persistence how);

/* Sends and counts that volley. If `phase` is not OWN_MESSAGE, each message is a payload of that
 * phase, which lengthens the message of the exchange that follows. Under --broadcast such a payload
 * is a message of its own. */
enum { OWN_MESSAGE = -1 };
void meter_send(struct meter *meter, int phase);

/* Each of some agents sends the same number of bytes to all its neighbours, and resends. */
void meter_send_to_all(struct meter *meter, int first, int end, int64_t bytes);

/* Whether a tile's messages of up to this size all meet the same fate, and nothing follows them one
 * by one. They may then be counted in bulk. `local` is the tile's first agent. */
#define ANY_SIZE INT64_MAX
bool meter_allows_bulk(const struct meter *meter, int local, int64_t bytes);

/* In bulk: messages with their bytes in all. Only if no link's totals are kept. */
void meter_count(struct meter *meter, int64_t messages, int64_t bytes);

/* In bulk: one message on each of a fan's `count` arcs. `phase` is as for meter_send. */
void meter_count_fan(struct meter *meter, int phase, fan arcs, int64_t count, int64_t bytes);

static inline void meter_pass_rounds(struct meter *meter, int rounds) {
    meter->rounds += rounds;
    meter->phases[meter->phase].rounds += rounds;
    meter->piggybacked = false;
}

/* Keeps an event if it concerns the traced agents and rounds. */
void meter_trace(struct meter *meter, const trace_event *event);

/* ---- While every worker waits. On several ranks these are collectives. ---- */

int64_t meters_take_largest(struct meter *meters);

/* Gives the cost so far in each phase, with the rounds by which the clocks are late in their own,
 * and returns the airtime. */
airtime meters_add_up(const struct meter *meters, cost phases[PHASE_COUNT]);

/* With shared unknowns: the arcs that are not gone, and have delivered no message or fewer than
 * `enough` since the last call. Messages that are counted in bulk leave their arcs silent. */
typedef struct {
    int64_t silent, rare;
} idle_arcs;
idle_arcs meters_take_chances(const struct meter *meters, uint64_t enough);

/* The first message, on any rank, that had to start on a link that is gone. */
stranding meters_stranded(const struct meter *meters);

/* These complete the outcome's traffic, and its trace. Its memory fails if a journal ran out. */
void meters_close_traffic(const struct meter *meters);
void meters_close_trace(const struct meter *meters, int64_t origin, double ns_per_tick);

#endif
