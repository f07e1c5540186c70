#include "subdomain/subdomain.h"

#include "base/sort.h"
#include "engine/ranks.h"

#include <string.h>

/* A prefetcher runs many lines past the end of a core's data, and must not take them from the core
 * that is writing them. */
enum { GAP_BETWEEN_CORES = 256 };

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
        for (int arc = graph->start[i]; arc < graph->start[i + 1] && local_of[i] == NOBODY; arc++) {
            const int other = local_of[graph->neighbour[arc]];
            if (other != NOBODY && other < subdomain->locals) {
                local_of[i] = subdomain->locals + subdomain->ghosts++;
            }
        }
    }
}

static void list_agents(struct subdomain *subdomain) {
    const network *graph = &subdomain->job->system.graph;
    const int count = subdomain->locals + subdomain->ghosts;
    /* An odd number of cache lines, so that planes do not compete for one set of the cache. */
    subdomain->plane = (size_t)round_up(count + 1, DOUBLES_PER_LINE) | DOUBLES_PER_LINE;
    subdomain->agent = ARENA_NEW(subdomain->memory, int, count);
    subdomain->start = ARENA_NEW(subdomain->memory, int, subdomain->locals + 1);
    if (subdomain->memory->failed) {
        return;
    }
    memset(subdomain->agent, NOBODY, (size_t)count * sizeof(int));
    for (int i = 0; i < graph->agents; i++) {
        const int local = subdomain->local_of[i];
        if (local != NOBODY) {
            subdomain->agent[local] = i;
        }
        if (local != NOBODY && local < subdomain->locals) {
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

/* Only counts them until there is room. */
static void cut_tiles(struct subdomain *subdomain) {
    int count = 0;
    for (int worker = 0; worker < subdomain->workers; worker++) {
        worker_range *range = &subdomain->ranges[worker];
        range->first_tile = count;
        for (int first = range->first, end = first; first < range->end; first = end, count++) {
            do {
                end++;
            } while (end < range->end && shares_tile_with_last(subdomain, end));
            const int i = subdomain->agent[first];
            if (subdomain->tiles) {
                subdomain->tiles[count] = (tile){first, end, subdomain->job->component[i], i};
            }
        }
        range->end_tile = count;
    }
    subdomain->tile_count = count;
}

struct subdomain subdomain_new(const struct job *job, arena *memory) {
    const int agents = job->system.graph.agents;
    struct subdomain subdomain = {
        .job = job,
        .memory = memory,
        .first_part = job->mapping.ranks > 1 ? ranks_info().index * job->mapping.cores : 0,
        .local_of = ARENA_NEW(memory, int, agents),
        .ranges = ARENA_NEW(memory, worker_range,
                            job->mapping.thread_per_agent ? agents : job->mapping.cores)};
    if (memory->failed) {
        return subdomain;
    }
    memset(subdomain.local_of, NOBODY, (size_t)agents * sizeof(int));
    number_own_agents(&subdomain);
    if (job->mapping.ranks > 1) {
        number_ghosts(&subdomain);
    }
    list_agents(&subdomain);
    if (!memory->failed) {
        cut_tiles(&subdomain);
        subdomain.tiles = ARENA_NEW(memory, tile, subdomain.tile_count);
        cut_tiles(&subdomain);
    }
    return subdomain;
}

void subdomain_pair_arcs(struct subdomain *subdomain) {
    if (subdomain->reverse) {
        return;
    }
    const network *graph = &subdomain->job->system.graph;
    subdomain->reverse = ARENA_NEW(subdomain->memory, int, subdomain_arcs(subdomain));
    const int count = subdomain->reverse ? subdomain->locals + subdomain->ghosts : 0;
    for (int sender = 0; sender < count; sender++) {
        const int i = subdomain->agent[sender];
        for (int k = 0; i != NOBODY && k < network_degree(graph, i); k++) {
            const int j = graph->neighbour[graph->start[i] + k];
            const int receiver = subdomain->local_of[j];
            if (receiver != NOBODY && receiver < subdomain->locals) {
                const int back = network_arc(graph, j, i) - graph->start[j];
                subdomain->reverse[subdomain->start[receiver] + back] =
                    sender < subdomain->locals
                        ? subdomain->start[sender] + k
                        : subdomain_arcs(subdomain) + subdomain->ghost_arcs++;
            }
        }
    }
}

const int *subdomain_ends(const struct subdomain *subdomain, arc_end which) {
    int *end = ARENA_NEW(subdomain->memory, int, subdomain_arcs(subdomain));
    for (int local = 0; end && local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            end[subdomain->start[local] + k] =
                which == NEAR_END ? local
                                  : subdomain->local_of[subdomain_neighbour(subdomain, local, k)];
        }
    }
    return end;
}

mailbox subdomain_planes(const struct subdomain *subdomain, int count) {
    const size_t width = (size_t)count;
    return (mailbox){.words = ARENA_NEW(subdomain->memory, double, width * subdomain->plane),
                     .width = width,
                     .slot_stride = 1,
                     .word_stride = subdomain->plane};
}

mailbox subdomain_slots(const struct subdomain *subdomain,
                        size_t (*width_of)(const struct job *job, int agent)) {
    const int slots = subdomain->locals + subdomain->ghosts;
    size_t *start = ARENA_NEW(subdomain->memory, size_t, slots + 1);
    for (int local = 0; start && local < slots; local++) {
        const int i = subdomain->agent[local];
        start[local + 1] = start[local] + (i == NOBODY ? 0 : width_of(subdomain->job, i));
    }
    return (mailbox){.words = ARENA_NEW(subdomain->memory, double, start ? start[slots] : 0),
                     .word_stride = 1,
                     .start = start};
}

void subdomain_touch(const mailbox *box, const worker_range *range) {
    const size_t size = (size_t)(mailbox_slot(box, range->end) - mailbox_slot(box, range->first));
    for (size_t word = 0; word < (box->word_stride == 1 ? 1 : box->width); word++) {
        memset(mailbox_slot(box, range->first) + word * box->word_stride, 0, size * sizeof(double));
    }
}
