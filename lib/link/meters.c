/* The meters of all workers and ranks: making them, and reading them while every worker waits. */
#include "base/sort.h"
#include "link/meter.h"

#include <math.h>

/* In one block: by arc, and under --broadcast also by arc again and by agent. */
static size_t traffic_entries(const struct job *job) {
    const size_t arcs = (size_t)network_arcs(&job->system.graph);
    return job->links.broadcast ? 2 * arcs + (size_t)job->system.graph.agents : arcs;
}

static int kinds_of_fan(const struct job *job) {
    return job->timetable.parent || job_has(job, DCG_INTERPRETED) ? FAN_KINDS : TO_ALL + 1;
}

static void keep_traffic(struct meter *model) {
    const struct subdomain *subdomain = model->subdomain;
    const struct job *job = subdomain->job;
    struct outcome *outcome = subdomain->outcome;
    const size_t bytes = (size_t)subdomain->locals * sizeof(fan_edge);
    model->traffic = SUBDOMAIN_NEW(subdomain, cost, subdomain_arcs(subdomain));
    for (int kind = 0; kind < kinds_of_fan(job); kind++) {
        model->edges[kind] = prefault(arena_require(subdomain->memory, 1, bytes), bytes);
    }
    outcome->traffic = OUTCOME_NEW(subdomain, cost, traffic_entries(job));
    if (job->links.broadcast) {
        outcome->heard = outcome->traffic + network_arcs(&job->system.graph);
        outcome->aired = outcome->heard + network_arcs(&job->system.graph);
    }
}

/* In one allocation, with room for the worker's largest tile. */
static struct volley volley_new(const struct subdomain *subdomain, const worker_range *range) {
    int most = 0;
    for (int index = range->first_tile; index < range->end_tile; index++) {
        const tile *agents = &subdomain->tiles[index];
        most = max_int(most, subdomain->start[agents->end] - subdomain->start[agents->first]);
    }
    /* An odd number of cache lines, so that the arrays do not compete for one set of the cache. */
    const size_t arcs = most < TILE ? (size_t)most : ((size_t)most + 15) / 16 * 16 + 8;
    int64_t *words = arena_require(subdomain->memory, 1, arcs * VOLLEY_BYTES_PER_ARC + TILE);
    struct volley volley = {0};
    int64_t **arrays[] = {&volley.bytes, &volley.transmissions, &volley.carried, &volley.lost,
                          &volley.late,  &volley.delay,         &volley.start,   &volley.left};
    for (int k = 0; k < COUNT_OF(arrays); k++, words += arcs) {
        *arrays[k] = words;
    }
    volley.draws = (uint64_t *)words;
    volley.listed = (int *)(words + arcs);
    volley.to_everyone = (bool *)(volley.listed + arcs);
    return volley;
}

struct meter *meters_new(const struct subdomain *subdomain, const struct links *links) {
    const struct job *job = subdomain->job;
    struct meter model = {.subdomain = subdomain, .links = links};
    if (job->instruments.traffic) {
        keep_traffic(&model);
    }
    if (job->instruments.traced) {
        model.journal.limit = SUBDOMAIN_NEW(subdomain, struct journal_limit, 1);
        atomic_init(&model.journal.limit->left,
                    job->instruments.most_events / subdomain->ranks + 1);
        atomic_init(&model.journal.limit->last_round, job->instruments.last_traced_round);
    }
    if (job_kind(job)->judged == BY_DISTANCE) {
        model.chances = SUBDOMAIN_NEW(subdomain, uint64_t, subdomain_arcs(subdomain));
    }
    if (job_is_lockstep(job) && job->solver->reduced_values) {
        model.pending = SUBDOMAIN_NEW(subdomain, int64_t, subdomain_arcs(subdomain));
    }
    struct meter *meters = SUBDOMAIN_NEW(subdomain, struct meter, subdomain->workers);
    for (int worker = 0; worker < subdomain->workers; worker++) {
        meters[worker] = model;
        meters[worker].volley = volley_new(subdomain, &subdomain->ranges[worker]);
    }
    return meters;
}

double meters_memory(const struct job *job, const extent *size) {
    const double in_volleys =
        job->mapping.thread_per_agent
            ? 1
            : fmin(1, job->mapping.ranks * job->mapping.cores * TILE / size->agents);
    const double entries = size->arcs + (double)traffic_entries(job) * job->mapping.ranks;
    const double traffic =
        sizeof(cost) * entries + sizeof(fan_edge) * size->agents * kinds_of_fan(job);
    return (job->instruments.traffic ? traffic : 0) + links_memory(job, size) +
           (job_is_by_equations(job) ? 0 : sizeof(uint64_t) * size->arcs) +
           in_volleys * VOLLEY_BYTES_PER_ARC * size->arcs;
}

int64_t meters_take_largest(struct meter *meters) {
    int64_t largest = 0;
    for (int worker = 0; worker < meters->subdomain->workers; worker++) {
        largest = larger(largest, meters[worker].largest);
        meters[worker].largest = 0;
    }
    return ranks_largest(meters->subdomain->ranks, largest);
}

airtime meters_add_up(const struct meter *meters, cost phases[PHASE_COUNT]) {
    const struct subdomain *subdomain = meters->subdomain;
    int64_t latest = 0;
    airtime air = {0};
    memset(phases, 0, PHASE_COUNT * sizeof *phases);
    for (const struct meter *meter = meters; meter < meters + subdomain->workers; meter++) {
        latest = larger(latest, meter->volley.latest);
        air.broadcasts += meter->air.broadcasts;
        air.receptions += meter->air.receptions;
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            cost_add(&phases[phase], meter->phases[phase]);
        }
    }
    ranks_add(subdomain->ranks, phases, PHASE_COUNT * sizeof *phases);
    ranks_add(subdomain->ranks, &air, subdomain->job->links.broadcast ? sizeof air : 0);
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        phases[phase].rounds = meters->phases[phase].rounds; /* every worker counts the same ones */
    }
    if (meters->links) {
        phases[PHASE_LATE].rounds =
            larger(0, ranks_largest(subdomain->ranks, latest) - meters->rounds);
    }
    return air;
}

idle_arcs meters_take_chances(const struct meter *meters, uint64_t enough) {
    const struct subdomain *subdomain = meters->subdomain;
    const struct changes *plan = &subdomain->job->links.changes;
    idle_arcs found = {0};
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            uint64_t *count = &meters->chances[subdomain->start[local] + k];
            const bool gone =
                changes_gone_from(plan, subdomain_network_arc(subdomain, local, k)) != NEVER ||
                changes_has_crashed(plan, subdomain->agent[local], NEVER) ||
                changes_has_crashed(plan, subdomain_neighbour(subdomain, local, k), NEVER);
            found.silent += !gone && *count == 0;
            found.rare += !gone && *count > 0 && *count < enough;
            *count = 0;
        }
    }
    ranks_add(subdomain->ranks, &found, sizeof found);
    return found;
}

static void keep_first(void *into, const void *from, size_t size) {
    (void)size;
    stranding_merge(into, from);
}

stranding meters_stranded(const struct meter *meters) {
    const struct subdomain *subdomain = meters->subdomain;
    stranding first = {0};
    if (subdomain->job->links.changes.loses_some) {
        for (int worker = 0; worker < subdomain->workers; worker++) {
            stranding_merge(&first, &meters[worker].volley.stranded);
        }
        ranks_merge(subdomain->ranks, &first, sizeof first, keep_first);
    }
    return first;
}

/* `fans` is by kind: what those that hold the agent carried on each arc. */
static void close_arcs(const struct meter *meters, int local, const cost *fans) {
    const struct subdomain *subdomain = meters->subdomain;
    const int *parent = subdomain->job->timetable.parent;
    const int i = subdomain->agent[local];
    for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
        const int j = subdomain_neighbour(subdomain, local, k);
        cost *total = &subdomain->outcome->traffic[subdomain_network_arc(subdomain, local, k)];
        *total = meters->traffic[subdomain->start[local] + k];
        cost_add(total, fans[TO_ALL]);
        if (parent && (parent[i] == j || parent[j] == i)) {
            cost_add(total, fans[parent[i] == j ? TO_PARENT : TO_CHILDREN]);
        }
    }
}

void meters_close_traffic(const struct meter *meters) {
    const struct subdomain *subdomain = meters->subdomain;
    cost fans[FAN_KINDS] = {0};
    for (int local = 0; local < subdomain->locals; local++) {
        for (int kind = 0; kind < FAN_KINDS && meters->edges[kind]; kind++) {
            const fan_edge *edge = &meters->edges[kind][local];
            fans[kind].messages += edge[0].messages_from - (local ? edge[-1].messages_to : 0);
            fans[kind].bytes += edge[0].bytes_from - (local ? edge[-1].bytes_to : 0);
        }
        close_arcs(meters, local, fans);
    }
    ranks_add(subdomain->ranks, subdomain->outcome->traffic,
              traffic_entries(subdomain->job) * sizeof(cost));
}
