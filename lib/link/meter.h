/* The one place that every message passes. It counts the message, and asks the link what became of
 * it. Each worker has a meter, and reports its own agents' messages as they are sent. */
#ifndef LINK_METER_H
#define LINK_METER_H

#include "link/links.h"
#include "link/tally.h"
#include "subdomain/journal.h"

#include <stdalign.h>

struct meter {
    alignas(CACHE_LINE) int phase; /* that messages and rounds are counted under */
    bool by_link;        /* if so, nothing may be counted in bulk; nor may what is traced */
    int64_t rounds;      /* of the timetable that have ended */
    int64_t largest;     /* message since meters_take_largest */
    int64_t piggybacked; /* the bytes of this round's piggybacked values */
    int64_t latest;      /* clock */
    airtime air;
    struct meter_tables *tables;
    const struct tally *tally; /* or NULL */
    struct journal *journal;   /* or NULL */
    cost phases[PHASE_COUNT];
};

/* One for each worker. They keep traffic in the outcome if the job's instruments ask for it.
 * `links` and `journals` may be NULL. */
struct meter *meters_new(const struct subdomain *subdomain, struct links *links,
                         struct journal *journals, struct outcome *outcome);

double meters_memory(const struct job *job, const extent *size);

/* Each of some agents sends the same number of bytes to all its neighbours, as a broadcast if the
 * links have them. */
void meter_send_to_all(struct meter *meter, int first, int end, int64_t bytes);

/* One agent sends to its neighbour k. Returns the fate's delay. */
int meter_send(struct meter *meter, int local, int k, int64_t bytes, persistence how);

/* Under --broadcast: one agent's message. Returns its fate by neighbour, until the agent's next. */
const fate *meter_broadcast(struct meter *meter, int local, int64_t bytes, persistence how);

/* In bulk: messages with their bytes in all. The caller adds them to any tally. */
void meter_count(struct meter *meter, int64_t messages, int64_t bytes);

/* A payload of another phase lengthens the message to neighbour k in the exchange that follows.
 * Under --broadcast it is a message of its own. */
void meter_piggyback(struct meter *meter, int phase, int local, int k, int64_t bytes);

/* In bulk: one message on each of a fan's `count` arcs. Unless `phase` is OWN_MESSAGE, each is a
 * payload as for meter_piggyback. */
enum { OWN_MESSAGE = -1 };
void meter_count_fan(struct meter *meter, int phase, fan arcs, int64_t count, int64_t bytes);

/* Whether a trace follows the messages of a tile, which then has that one agent. */
static inline bool meter_traces(const struct meter *meter, int local) {
    return meter->journal && journal_follows(meter->journal, local);
}

static inline void meter_pass_rounds(struct meter *meter, int rounds) {
    meter->rounds += rounds;
    meter->phases[meter->phase].rounds += rounds;
    meter->piggybacked = 0;
}

/* ---- While every worker waits. On several ranks these are collectives. ---- */

void meters_take_largest(struct meter *meters);

/* The sum of the messages so taken, stretched over `rounds` if some of those were spent waiting. */
int64_t meters_largest_bytes(const struct meter *meters, int64_t rounds);

/* The cost so far in each phase, with the rounds by which the clocks are late in their own. */
void meters_add_up(const struct meter *meters, cost phases[PHASE_COUNT]);

/* With shared unknowns: the arcs that are not gone, and have delivered no message or fewer than
 * `enough` since the last call. Messages that are counted in bulk leave their arcs silent. */
typedef struct {
    int64_t silent, rare;
} idle_arcs;
idle_arcs meters_take_chances(const struct meter *meters, uint64_t enough);

airtime meters_airtime(const struct meter *meters);

/* The first on any rank. */
stranding meters_stranded(const struct meter *meters);

#endif
