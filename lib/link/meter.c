#include "link/meter.h"

#include "engine/ranks.h"

#include <math.h>
#include <string.h>

/* Shared by a rank's meters. An entry is written only by the worker of the agent that sends. */
struct meter_tables {
    const struct subdomain *subdomain;
    struct links *links;     /* or NULL */
    int64_t largest_bytes;   /* the sum of each round's largest message */
    int64_t lossless_rounds; /* that the largest messages would take, frame by frame */
    int *pending;            /* with links or a trace, by arc: bytes that wait for their carrier */
    uint64_t *chances;       /* with shared unknowns, by arc: messages that got through */
    fate *fates;             /* under --broadcast, by arc: of the latest */
};

struct meter *meters_new(const struct subdomain *subdomain, struct links *links,
                         struct journal *journals, struct outcome *outcome) {
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    struct meter_tables *tables = ARENA_NEW(memory, struct meter_tables, 1);
    struct meter *meters = ARENA_NEW(memory, struct meter, subdomain->workers);
    if (memory->failed) {
        return NULL;
    }
    *tables = (struct meter_tables){.subdomain = subdomain, .links = links};
    if (job->links.broadcast) {
        tables->fates = ARENA_NEW(memory, fate, subdomain_arcs(subdomain));
    }
    if (job_kind(job)->judged == BY_DISTANCE) {
        tables->chances = ARENA_NEW(memory, uint64_t, subdomain_arcs(subdomain));
    }
    if (links || journals) {
        tables->pending = ARENA_NEW(memory, int, subdomain_arcs(subdomain));
    }
    const struct tally *tally = tally_new(subdomain, outcome);
    for (int worker = 0; worker < subdomain->workers; worker++) {
        meters[worker].tables = tables;
        meters[worker].tally = tally;
        meters[worker].journal = journals ? &journals[worker] : NULL;
        meters[worker].by_link = links || job->links.broadcast || job->instruments.largest_message;
    }
    return meters;
}

double meters_memory(const struct job *job, const extent *size) {
    const double links = LINKS_BYTES_PER_AGENT * size->agents + LINKS_BYTES_PER_ARC * size->arcs +
                         LINKS_BYTES_PER_SLOT * extent_arc_slots(size, 1);
    return tally_memory(job, size) +
           (job_is_by_equations(job) ? 0 : sizeof(uint64_t) * size->arcs) +
           (links_are_unsteady(&job->links) ? links : 0) +
           (job->links.broadcast ? sizeof(fate) * size->arcs : 0) + mask_memory(job, size);
}

static int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

void meter_count(struct meter *meter, int64_t messages, int64_t bytes) {
    meter->phases[meter->phase].messages += messages;
    meter->phases[meter->phase].bytes += bytes;
}

static void count_fate(struct meter *meter, const fate *met) {
    meter_count(meter, met->spent.messages, met->spent.bytes);
    meter->phases[meter->phase].lost += met->spent.lost;
    meter->latest = larger(meter->latest, met->end);
}

static void count_chance(const struct meter_tables *tables, int local, int k, int delay) {
    if (tables->chances && delay != LOST) {
        tables->chances[tables->subdomain->start[local] + k]++;
    }
}

__attribute__((cold, noinline)) static void trace_message(const struct meter *meter, int local,
                                                          int k, cost spent, int delay) {
    const struct subdomain *subdomain = meter->tables->subdomain;
    if (spent.messages > 0) {
        journal_add(meter->journal,
                    &(trace_event){.rounds = meter->rounds,
                                   .bytes = spent.bytes,
                                   .transmissions = spent.messages,
                                   .agent = subdomain->agent[local],
                                   .receiver = subdomain_neighbour(subdomain, local, k),
                                   .delay = delay,
                                   .phase = (int16_t)meter->phase,
                                   .what = IN_MESSAGES});
    }
}

__attribute__((flatten, noinline)) int meter_send(struct meter *meter, int local, int k,
                                                  int64_t bytes, persistence how) {
    const struct meter_tables *tables = meter->tables;
    int piggybacked = 0;
    if (tables->pending) {
        int *pending = &tables->pending[tables->subdomain->start[local] + k];
        piggybacked = *pending;
        *pending = 0;
    }
    fate met = {.spent = {.messages = 1, .bytes = bytes + piggybacked}};
    if (tables->links) {
        met = links_carry(tables->links, local, k, meter->rounds, bytes + piggybacked, how);
    }
    if (meter->journal) {
        trace_message(meter, local, k, met.spent, met.delay);
    }
    meter->largest = larger(meter->largest, bytes + piggybacked);
    met.spent.bytes -= piggybacked; /* its own phase has those */
    count_fate(meter, &met);
    tally_arc(meter->tally, local, k, met.spent);
    count_chance(tables, local, k, met.delay);
    return met.delay;
}

__attribute__((noinline)) const fate *meter_broadcast(struct meter *meter, int local, int64_t bytes,
                                                      persistence how) {
    const struct meter_tables *tables = meter->tables;
    const struct subdomain *subdomain = tables->subdomain;
    const int degree = subdomain_degree(subdomain, local);
    fate *heard = tables->fates + subdomain->start[local];
    fate sent = {.spent = {.messages = degree > 0, .bytes = degree > 0 ? bytes : 0}};
    if (tables->links) {
        sent = links_broadcast(tables->links, local, meter->rounds, bytes, how, heard);
    }
    count_fate(meter, &sent);
    meter->largest = larger(meter->largest, sent.spent.messages ? bytes : 0);
    meter->air.broadcasts += sent.spent.messages;
    for (int k = 0; k < degree; k++) {
        const cost reached = tables->links ? heard[k].spent : sent.spent;
        meter->air.receptions += reached.messages;
        count_chance(tables, local, k, heard[k].delay);
        if (meter->journal) {
            trace_message(meter, local, k, reached, heard[k].delay);
        }
        if (meter->tally) {
            cost_add(&meter->tally->outcome->heard[subdomain_network_arc(subdomain, local, k)],
                     reached);
            sent.spent.rounds = larger(sent.spent.rounds, reached.rounds);
        }
    }
    if (meter->tally && degree > 0) {
        cost_add(&meter->tally->outcome->aired[subdomain->agent[local]], sent.spent);
    }
    return heard;
}

static void send_copies(struct meter *meter, int first, int end, int64_t bytes) {
    const struct meter_tables *tables = meter->tables;
    if (!meter_traces(meter, first) && !meter->piggybacked &&
        links_can_carry_copies(tables->links) &&
        !tables->subdomain->job->instruments.largest_message) {
        const fate met = links_carry_copies(tables->links, first, end, meter->rounds, bytes,
                                            meter->tally ? meter->tally->arcs : NULL);
        count_fate(meter, &met);
        return;
    }
    for (int local = first; local < end; local++) {
        for (int k = 0; k < subdomain_degree(tables->subdomain, local); k++) {
            meter_send(meter, local, k, bytes, RESEND);
        }
    }
}

void meter_send_to_all(struct meter *meter, int first, int end, int64_t bytes) {
    const struct meter_tables *tables = meter->tables;
    if (tables->fates) {
        for (int local = first; local < end; local++) {
            meter_broadcast(meter, local, bytes, RESEND);
        }
        return;
    }
    if (tables->links || meter_traces(meter, first)) {
        send_copies(meter, first, end, bytes);
        return;
    }
    const int64_t messages = tables->subdomain->start[end] - tables->subdomain->start[first];
    meter_count_fan(meter, OWN_MESSAGE, (fan){TO_ALL, first, end}, messages, bytes);
    meter->largest = larger(meter->largest, messages ? bytes + meter->piggybacked : 0);
}

void meter_piggyback(struct meter *meter, int phase, int local, int k, int64_t bytes) {
    const struct meter_tables *tables = meter->tables;
    if (tables->fates) {
        const int carrier = meter->phase;
        meter->phase = phase;
        meter_send(meter, local, k, bytes, RESEND);
        meter->phase = carrier;
        return;
    }
    meter->phases[phase].bytes += bytes;
    meter->piggybacked = bytes;
    if (tables->links || meter_traces(meter, local)) {
        tables->pending[tables->subdomain->start[local] + k] = (int)bytes;
    }
    tally_arc(meter->tally, local, k, (cost){.bytes = bytes});
}

void meter_count_fan(struct meter *meter, int phase, fan arcs, int64_t count, int64_t bytes) {
    if (phase == OWN_MESSAGE) {
        meter_count(meter, count, count * bytes);
    } else {
        meter->phases[phase].bytes += count * bytes;
    }
    tally_fan(meter->tally, arcs, phase == OWN_MESSAGE, bytes);
}

void meters_take_largest(struct meter *meters) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    int64_t largest = 0;
    for (struct meter *meter = meters; meter < meters + subdomain->workers; meter++) {
        largest = larger(largest, meter->largest);
        meter->largest = 0;
    }
    largest = ranks_largest(subdomain->job->mapping.ranks, largest);
    const int frame = subdomain->job->links.frame;
    meters->tables->lossless_rounds += frame && largest ? (largest + frame - 1) / frame : 1;
    meters->tables->largest_bytes += largest;
}

void meters_add_up(const struct meter *meters, cost phases[PHASE_COUNT]) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    int64_t latest = 0;
    memset(phases, 0, PHASE_COUNT * sizeof *phases);
    for (const struct meter *meter = meters; meter < meters + subdomain->workers; meter++) {
        latest = larger(latest, meter->latest);
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            cost_add(&phases[phase], meter->phases[phase]);
        }
    }
    if (subdomain->job->mapping.ranks > 1) {
        ranks_add_words(phases, PHASE_COUNT * sizeof *phases / (sizeof(int64_t)));
    }
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        phases[phase].rounds = meters->phases[phase].rounds; /* every worker counts the same ones */
    }
    if (meters->tables->links) {
        phases[PHASE_LATE].rounds =
            larger(0, ranks_largest(subdomain->job->mapping.ranks, latest) - meters->rounds);
    }
}

idle_arcs meters_take_chances(const struct meter *meters, uint64_t enough) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    const struct changes *plan = &subdomain->job->links.changes;
    idle_arcs found = {0};
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            uint64_t *count = &meters->tables->chances[subdomain->start[local] + k];
            const bool gone =
                changes_gone_from(plan, subdomain_network_arc(subdomain, local, k)) != NEVER ||
                changes_has_crashed(plan, subdomain->agent[local], NEVER) ||
                changes_has_crashed(plan, subdomain_neighbour(subdomain, local, k), NEVER);
            found.silent += !gone && *count == 0;
            found.rare += !gone && *count > 0 && *count < enough;
            *count = 0;
        }
    }
    if (subdomain->job->mapping.ranks > 1) {
        ranks_add_words(&found, sizeof found / sizeof found.rare);
    }
    return found;
}

airtime meters_airtime(const struct meter *meters) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    airtime all = {0};
    for (int worker = 0; meters->tables->fates && worker < subdomain->workers; worker++) {
        all.broadcasts += meters[worker].air.broadcasts;
        all.receptions += meters[worker].air.receptions;
    }
    if (meters->tables->fates && subdomain->job->mapping.ranks > 1) {
        ranks_add_words(&all, sizeof all / sizeof(int64_t));
    }
    return all;
}

static void keep_first(void *into, const void *from, size_t size) {
    (void)size;
    stranding_merge(into, from);
}

stranding meters_stranded(const struct meter *meters) {
    const struct job *job = meters->tables->subdomain->job;
    stranding first = links_stranded(meters->tables->links);
    if (job->links.changes.loses_some && job->mapping.ranks > 1) {
        ranks_merge(&first, sizeof first, keep_first);
    }
    return first;
}

/* Agents resend side by side, each by its own clock, so adding up every round's unluckiest link
 * would charge for a barrier that is not there. A round of waiting lasts as long as a mean one. */
int64_t meters_largest_bytes(const struct meter *meters, int64_t rounds) {
    const struct meter_tables *tables = meters->tables;
    if (!tables->links || !tables->lossless_rounds) {
        return tables->largest_bytes;
    }
    const double each = (double)tables->largest_bytes / (double)tables->lossless_rounds;
    return llround(each * (double)rounds);
}
