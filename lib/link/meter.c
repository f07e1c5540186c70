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
    cost *traffic;           /* the outcome's; or NULL */
    cost *to_all;            /* with traffic, by local index: what each of its arcs carried alike */
    int *pending;            /* with links, by arc: bytes that wait for their carrier */
    cost *heard, *aired;     /* the outcome's; or NULL */
    uint64_t *chances;       /* with shared unknowns, by arc: messages that got through */
    fate *fates;             /* under --broadcast, by arc: of the latest */
};

/* In one block: by arc, and under --broadcast also by arc again and by agent. */
static size_t traffic_entries(const struct job *job) {
    const size_t arcs = (size_t)network_arcs(&job->system.graph);
    return job->links.broadcast ? 2 * arcs + (size_t)job->system.graph.agents : arcs;
}

struct meter *meters_new(const struct subdomain *subdomain, struct links *links,
                         struct outcome *outcome) {
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    struct meter_tables *tables = ARENA_NEW(memory, struct meter_tables, 1);
    struct meter *meters = ARENA_NEW(memory, struct meter, subdomain->workers);
    if (memory->failed) {
        return NULL;
    }
    *tables = (struct meter_tables){.subdomain = subdomain, .links = links};
    if (job->instruments.traffic) {
        tables->traffic = outcome->traffic =
            ARENA_NEW(&outcome->memory, cost, traffic_entries(job));
        tables->to_all = ARENA_NEW(memory, cost, subdomain->locals);
    }
    if (job->links.broadcast) {
        tables->fates = ARENA_NEW(memory, fate, subdomain_arcs(subdomain));
    }
    if (job->links.broadcast && tables->traffic) {
        tables->heard = outcome->heard = tables->traffic + network_arcs(&job->system.graph);
        tables->aired = outcome->aired = tables->heard + network_arcs(&job->system.graph);
    }
    if (job_kind(job)->judged == BY_DISTANCE) {
        tables->chances = ARENA_NEW(memory, uint64_t, subdomain_arcs(subdomain));
    }
    if (links) {
        tables->pending = ARENA_NEW(memory, int, subdomain_arcs(subdomain));
    }
    for (int worker = 0; worker < subdomain->workers; worker++) {
        meters[worker].tables = tables;
        meters[worker].by_link = links || job->links.broadcast || job->instruments.traffic ||
                                 job->instruments.largest_message;
    }
    return meters;
}

double meters_memory(const struct job *job, const extent *size) {
    const double traffic =
        sizeof(cost) * (size->agents + (double)traffic_entries(job) * job->mapping.ranks);
    const double links = LINKS_BYTES_PER_AGENT * size->agents + LINKS_BYTES_PER_ARC * size->arcs +
                         LINKS_BYTES_PER_SLOT * extent_arc_slots(size, 1);
    return (job->instruments.traffic ? traffic : 0) +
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

static void tally_link(const struct meter_tables *tables, int local, int k, cost spent) {
    if (tables->traffic) {
        cost_add(&tables->traffic[subdomain_network_arc(tables->subdomain, local, k)], spent);
    }
}

__attribute__((flatten, noinline)) int meter_send(struct meter *meter, int local, int k,
                                                  int64_t bytes, persistence how) {
    const struct meter_tables *tables = meter->tables;
    fate met = {.spent = {.messages = 1, .bytes = bytes}};
    int piggybacked = 0;
    if (tables->links) {
        int *pending = &tables->pending[tables->subdomain->start[local] + k];
        piggybacked = *pending;
        *pending = 0;
        met = links_carry(tables->links, local, k, meter->rounds, bytes + piggybacked, how);
    }
    meter->largest = larger(meter->largest, bytes + piggybacked);
    met.spent.bytes -= piggybacked; /* its own phase has those */
    count_fate(meter, &met);
    tally_link(tables, local, k, met.spent);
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
        if (tables->heard) {
            cost_add(&tables->heard[subdomain_network_arc(subdomain, local, k)], reached);
            sent.spent.rounds = larger(sent.spent.rounds, reached.rounds);
        }
    }
    if (tables->aired && degree > 0) {
        cost_add(&tables->aired[subdomain->agent[local]], sent.spent);
    }
    return heard;
}

static void send_copies(struct meter *meter, int first, int end, int64_t bytes) {
    const struct meter_tables *tables = meter->tables;
    if (!tables->traffic && !meter->piggybacked && links_can_carry_copies(tables->links) &&
        !tables->subdomain->job->instruments.largest_message) {
        const fate met = links_carry_copies(tables->links, first, end, meter->rounds, bytes);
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
    if (tables->links) {
        send_copies(meter, first, end, bytes);
        return;
    }
    const int64_t messages = tables->subdomain->start[end] - tables->subdomain->start[first];
    meter_count(meter, messages, messages * bytes);
    meter->largest = larger(meter->largest, messages ? bytes + meter->piggybacked : 0);
    for (int local = first; tables->to_all && local < end; local++) {
        cost_add(&tables->to_all[local], (cost){.messages = 1, .bytes = bytes});
    }
}

void meter_piggyback(struct meter *meter, int phase, int local, int k, int64_t bytes, int count) {
    const struct meter_tables *tables = meter->tables;
    if (tables->fates) {
        const int carrier = meter->phase;
        meter->phase = phase;
        meter_send(meter, local, k, bytes, RESEND);
        meter->phase = carrier;
        return;
    }
    meter->phases[phase].bytes += count * bytes;
    meter->piggybacked = count ? bytes : meter->piggybacked;
    if (tables->links) {
        tables->pending[tables->subdomain->start[local] + k] = (int)bytes;
    }
    tally_link(tables, local, k, (cost){.bytes = bytes});
}

static void keep_larger(void *into, const void *from, size_t size) {
    (void)size;
    *(int64_t *)into = larger(*(int64_t *)into, *(const int64_t *)from);
}

static int64_t largest_on_any_rank(const struct subdomain *subdomain, int64_t value) {
    if (subdomain->job->mapping.ranks > 1) {
        ranks_merge(&value, sizeof value, keep_larger);
    }
    return value;
}

void meters_take_largest(struct meter *meters) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    int64_t largest = 0;
    for (struct meter *meter = meters; meter < meters + subdomain->workers; meter++) {
        largest = larger(largest, meter->largest);
        meter->largest = 0;
    }
    largest = largest_on_any_rank(subdomain, largest);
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
            larger(0, largest_on_any_rank(subdomain, latest) - meters->rounds);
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

void meters_close(const struct meter *meters) {
    const struct meter_tables *tables = meters->tables;
    const struct subdomain *subdomain = tables->subdomain;
    for (int local = 0; tables->traffic && local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            tally_link(tables, local, k, tables->to_all[local]);
        }
    }
    if (tables->traffic && subdomain->job->mapping.ranks > 1) {
        ranks_add_words(tables->traffic,
                        traffic_entries(subdomain->job) * sizeof(cost) / (sizeof(int64_t)));
    }
}
