#include "subdomain/subdomain.h"

#include "base/sort.h"

#include <string.h>

/* A prefetcher runs many lines past the end of a core's data, and must not take them from the core
 * that is writing them. */
enum { GAP_BETWEEN_CORES = 256 };

void *arena_require(arena *memory, size_t count, size_t size) {
    void *items = arena_allocate(memory, count, size);
    ENSURE_MEMORY(items);
    return items;
}

static int round_up(int value, int unit) {
    return (value + unit - 1) / unit * unit;
}

static void number_own_agents(struct subdomain *subdomain) {
    const struct mapping *mapping = &subdomain->job->mapping;
    const int *part_start = &mapping->part_start[subdomain->first_part];
    for (int core = 0, next = 0; core < mapping->cores; core++) {
        const int size = part_start[core + 1] - part_start[core];
        const int each = mapping->thread_per_agent ? 1 : size;
        for (int k = 0; k < size; k++) {
            subdomain->local_of[mapping->order[part_start[core] + k]] = next + k;
        }
        for (int k = 0; k < (mapping->thread_per_agent ? size : 1); k++) {
            subdomain->ranges[subdomain->workers++] =
                (worker_range){.first = next + k, .end = next + k + each, .core = core};
        }
        subdomain->locals = round_up(next + size, DOUBLES_PER_LINE);
        next = round_up(next + size + GAP_BETWEEN_CORES, TILE);
    }
}

static void number_ghosts(struct subdomain *subdomain) {
    const network *graph = &subdomain->job->system.graph;
    int *local_of = subdomain->local_of;
    for (int k = 0; k < graph->agents; k++) {
        const int i = subdomain->job->mapping.order[k];
        const int cut_before = subdomain->cut_arcs;
        for (int arc = graph->start[i]; arc < graph->start[i + 1] && local_of[i] == NOBODY; arc++) {
            subdomain->cut_arcs += subdomain_runs(subdomain, graph->neighbour[arc]);
        }
        if (subdomain->cut_arcs > cut_before) {
            local_of[i] = subdomain->locals + subdomain->ghosts++;
        }
    }
}

static void list_agents(struct subdomain *subdomain) {
    const network *graph = &subdomain->job->system.graph;
    const int count = subdomain->locals + subdomain->ghosts;
    /* An odd number of cache lines, so that planes do not compete for one set of the cache. */
    subdomain->plane = (size_t)round_up(count + 1, DOUBLES_PER_LINE) | DOUBLES_PER_LINE;
    subdomain->agent = SUBDOMAIN_NEW(subdomain, int, count);
    subdomain->start = SUBDOMAIN_NEW(subdomain, int, subdomain->locals + 1);
    memset(subdomain->agent, NOBODY, (size_t)count * sizeof(int));
    for (int i = 0; i < graph->agents; i++) {
        const int local = subdomain->local_of[i];
        if (local != NOBODY) {
            subdomain->agent[local] = i;
        }
        if (subdomain_runs(subdomain, i)) {
            subdomain->start[local + 1] = network_degree(graph, i);
        }
    }
    counts_to_starts(subdomain->start, subdomain->locals);
}

/* An agent that is timed or traced has a tile to itself, so that the tile's time is its own. */
static bool shares_tile_with_last(const struct subdomain *subdomain, int local) {
    const struct job *job = subdomain->job;
    const bool *traced = job->instruments.traced;
    const int i = subdomain->agent[local];
    const int last = subdomain->agent[local - 1];
    return local % TILE != 0 && job->component[i] == job->component[last] &&
           !job_times_agents(job) && !(traced && (traced[i] || traced[last]));
}

/* There is room for the worst case: pages that are never touched cost nothing. */
static void cut_tiles(struct subdomain *subdomain) {
    subdomain->tiles = SUBDOMAIN_NEW(subdomain, tile, subdomain->locals);
    int count = 0;
    for (int worker = 0; worker < subdomain->workers; worker++) {
        worker_range *range = &subdomain->ranges[worker];
        range->first_tile = count;
        for (int first = range->first, end = first; first < range->end; first = end, count++) {
            do {
                end++;
            } while (end < range->end && shares_tile_with_last(subdomain, end));
            const int i = subdomain->agent[first];
            subdomain->tiles[count] = (tile){first, end, subdomain->job->component[i], i};
        }
        range->end_tile = count;
    }
    subdomain->tile_count = count;
}

static void pair_arcs(struct subdomain *subdomain) {
    const network *graph = &subdomain->job->system.graph;
    subdomain->reverse = SUBDOMAIN_NEW(subdomain, int, subdomain_arcs(subdomain));
    int ghost_arc = subdomain_arcs(subdomain);
    for (int sender = 0; sender < subdomain->locals + subdomain->ghosts; sender++) {
        const int i = subdomain->agent[sender];
        for (int k = 0; i != NOBODY && k < network_degree(graph, i); k++) {
            const int j = graph->neighbour[graph->start[i] + k];
            if (subdomain_runs(subdomain, j)) {
                subdomain->reverse[subdomain_arc(subdomain, j, i)] =
                    sender < subdomain->locals ? subdomain->start[sender] + k : ghost_arc++;
            }
        }
    }
}

void subdomain_fill(struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const struct mapping *mapping = &job->mapping;
    const int agents = job->system.graph.agents;
    subdomain->boxes = SUBDOMAIN_NEW(subdomain, struct enlisted_box *, 1);
    subdomain->ranks = mapping->ranks;
    subdomain->local_of = SUBDOMAIN_NEW(subdomain, int, agents);
    subdomain->ranges =
        SUBDOMAIN_NEW(subdomain, worker_range, mapping->thread_per_agent ? agents : mapping->cores);
    subdomain->first_part = mapping->ranks > 1 ? ranks_info().index * mapping->cores : 0;
    memset(subdomain->local_of, NOBODY, (size_t)agents * sizeof(int));
    number_own_agents(subdomain);
    if (mapping->ranks > 1) {
        number_ghosts(subdomain);
    }
    list_agents(subdomain);
    cut_tiles(subdomain);
    if (links_are_unsteady(&job->links) ||
        (job->message_length && !job_has(job, DCG_SENDS_TO_ALL))) {
        pair_arcs(subdomain);
    }
}

const int *subdomain_ends(const struct subdomain *subdomain, arc_end which) {
    int *end = SUBDOMAIN_NEW(subdomain, int, subdomain_arcs(subdomain));
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            end[subdomain->start[local] + k] =
                which == NEAR_END ? local
                                  : subdomain->local_of[subdomain_neighbour(subdomain, local, k)];
        }
    }
    return end;
}

mailbox subdomain_enlist(const struct subdomain *subdomain, mailbox box, box_use use) {
    if (use != UNLISTED) {
        struct enlisted_box *listed = SUBDOMAIN_NEW(subdomain, struct enlisted_box, 1);
        *listed = (struct enlisted_box){box, use, *subdomain->boxes};
        *subdomain->boxes = listed;
    }
    return box;
}

mailbox subdomain_planes(const struct subdomain *subdomain, int count, box_use use) {
    double *words = SUBDOMAIN_NEW(subdomain, double, subdomain->plane *(size_t)count);
    return subdomain_enlist(
        subdomain, (mailbox){words, (size_t)count, 1, .word_stride = subdomain->plane}, use);
}

mailbox subdomain_arc_planes(const struct subdomain *subdomain, int count) {
    const size_t plane = subdomain_arc_plane(subdomain);
    double *words = SUBDOMAIN_NEW(subdomain, double, plane *(size_t)count);
    return subdomain_enlist(subdomain, (mailbox){words, (size_t)count, 1, plane, .by_arc = true},
                            POSTED);
}

static int slots_for(const struct subdomain *subdomain, box_use use) {
    return subdomain->locals + (use == WRITTEN ? 0 : subdomain->ghosts);
}

mailbox subdomain_payloads(const struct subdomain *subdomain, size_t width, box_use use) {
    double *words =
        arena_require(subdomain->memory, width, (size_t)slots_for(subdomain, use) * sizeof(double));
    return subdomain_enlist(subdomain, (mailbox){words, width, width, .word_stride = 1}, use);
}

mailbox subdomain_slots(const struct subdomain *subdomain,
                        size_t (*width_of)(const struct job *job, int agent), box_use use) {
    const int slots = slots_for(subdomain, use);
    size_t *start = SUBDOMAIN_NEW(subdomain, size_t, slots + 1);
    for (int local = 0; local < slots; local++) {
        const int i = subdomain->agent[local];
        start[local + 1] = start[local] + (i == NOBODY ? 0 : width_of(subdomain->job, i));
    }
    double *words = SUBDOMAIN_NEW(subdomain, double, start[slots]);
    return subdomain_enlist(subdomain, (mailbox){words, .word_stride = 1, .start = start}, use);
}

void subdomain_touch(const struct subdomain *subdomain, const worker_range *range) {
    for (const struct enlisted_box *listed = *subdomain->boxes; listed; listed = listed->next) {
        const mailbox *box = &listed->box;
        double *first =
            mailbox_slot(box, box->by_arc ? subdomain->start[range->first] : range->first);
        double *end = mailbox_slot(box, box->by_arc ? subdomain->start[range->end] : range->end);
        for (size_t word = 0; word < (box->word_stride == 1 ? 1 : box->width); word++) {
            memset(first + word * box->word_stride, 0, (size_t)(end - first) * sizeof *first);
        }
    }
}
