/* Both ends of a cut know the timetable and list slots in the mapping's order, so only payloads
 * travel: no addresses and no counts. */
#include "subdomain/halo.h"

#include "base/sort.h"
#include "engine/ranks.h"

#include <limits.h>
#include <string.h>

/* For peer p, the ascending slots[start[p]] .. slots[start[p + 1] - 1]. */
typedef struct {
    int *start, *slots;
} slot_list;

typedef struct {
    slot_list agents, arcs;
    peer_buffer buffer;
    size_t room; /* in the buffer */
} route;

struct halo {
    arena *memory;
    int peer_count, *peers;
    route out, in;
    int64_t bytes_sent;
};

typedef enum { MEASURE, PACK, UNPACK } handling;

/* Handles the listed slots that lie in `among`, and returns the new place in the buffer. */
static size_t handle_stretch(const int *slots, int count, stretch among, const mailbox *box,
                             double *buffer, size_t at, handling how) {
    for (int k = lower_bound(slots, count, among.first); k < count && slots[k] < among.end; k++) {
        double *slot = mailbox_slot(box, slots[k]);
        const size_t width = mailbox_width(box, slots[k]);
        const size_t piece = box->word_stride == 1 ? width : 1;
        for (size_t word = 0; how != MEASURE && word < width; word += piece) {
            double *packed = buffer + at + word;
            double *unpacked = slot + word * box->word_stride;
            memcpy(how == PACK ? packed : unpacked, how == PACK ? unpacked : packed,
                   piece * sizeof *slot);
        }
        at += width;
    }
    return at;
}

/* Returns how many doubles the shipment takes on this route. */
static size_t handle(const struct halo *halo, const route *way, const shipment *posted,
                     handling how) {
    static const stretch all = {.end = INT_MAX};
    const stretch_list senders = posted->senders
                                     ? schedule_turn(posted->senders, posted->turn, 0, INT_MAX)
                                     : (stretch_list){&all, &all + 1};
    const slot_list *list = posted->box->by_arc ? &way->arcs : &way->agents;
    size_t at = 0;
    for (int p = 0; p < halo->peer_count; p++) {
        const size_t began = at;
        for (const stretch *among = senders.first; among < senders.end; among++) {
            at = handle_stretch(list->slots + list->start[p], list->start[p + 1] - list->start[p],
                                *among, posted->box, way->buffer.data, at, how);
        }
        way->buffer.offset[p] = (int)began;
        way->buffer.count[p] = (int)(at - began);
    }
    return at;
}

void halo_ship(struct halo *halo, const shipment *posted) {
    halo->bytes_sent += (int64_t)(handle(halo, &halo->out, posted, PACK) * sizeof(double));
    handle(halo, &halo->in, posted, MEASURE);
    ranks_swap(&halo->out.buffer, &halo->in.buffer);
    handle(halo, &halo->in, posted, UNPACK);
}

static void find_peers(struct halo *halo, const struct subdomain *subdomain) {
    const struct mapping *mapping = &subdomain->job->mapping;
    const slot_list *ghosts = &halo->in.agents;
    int count = 0;
    for (int rank = 0; rank < mapping->ranks; rank++) {
        const int end = mapping->part_start[(rank + 1) * mapping->cores];
        for (int k = mapping->part_start[rank * mapping->cores]; k < end; k++) {
            if (subdomain->local_of[mapping->order[k]] >= subdomain->locals) {
                ghosts->slots[count++] = subdomain->local_of[mapping->order[k]];
            }
        }
        if (count > ghosts->start[halo->peer_count]) {
            halo->peers[halo->peer_count++] = rank;
            ghosts->start[halo->peer_count] = count;
        }
    }
}

/* Follows each arc from one peer's ghosts to this rank, in the order that numbers them. */
static void follow_cut(struct halo *halo, const struct subdomain *subdomain, int p,
                       int *listed_for) {
    const network *graph = &subdomain->job->system.graph;
    const route *out = &halo->out;
    int agents = out->agents.start[p];
    int arcs = out->arcs.start[p];
    for (int k = halo->in.agents.start[p]; k < halo->in.agents.start[p + 1]; k++) {
        const int i = subdomain->agent[halo->in.agents.slots[k]];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const int local = subdomain->local_of[j];
            if (local == NOBODY || local >= subdomain->locals) {
                continue;
            }
            halo->in.arcs.slots[arcs] = subdomain_arcs(subdomain) + arcs;
            out->arcs.slots[arcs++] =
                subdomain->start[local] + network_arc(graph, j, i) - graph->start[j];
            if (listed_for[local] != p + 1) {
                listed_for[local] = p + 1;
                out->agents.slots[agents++] = local;
            }
        }
    }
    out->agents.start[p + 1] = agents;
    out->arcs.start[p + 1] = halo->in.arcs.start[p + 1] = arcs;
    sort_ascending(out->agents.slots + out->agents.start[p], agents - out->agents.start[p]);
    sort_ascending(out->arcs.slots + out->arcs.start[p], arcs - out->arcs.start[p]);
}

static route new_route(arena *memory, int peers, int cut_arcs) {
    return (route){.agents = {ARENA_NEW(memory, int, peers + 1), ARENA_NEW(memory, int, cut_arcs)},
                   .arcs = {ARENA_NEW(memory, int, peers + 1), ARENA_NEW(memory, int, cut_arcs)},
                   .buffer = {ARENA_NEW(memory, double, 0), ARENA_NEW(memory, int, peers),
                              ARENA_NEW(memory, int, peers)}};
}

struct halo *halo_new(const struct subdomain *subdomain) {
    arena *memory = subdomain->memory;
    const int ranks = subdomain->job->mapping.ranks;
    if (ranks == 1) {
        return NULL;
    }
    int cut_arcs = 0;
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            cut_arcs +=
                subdomain->local_of[subdomain_neighbour(subdomain, local, k)] >= subdomain->locals;
        }
    }
    struct halo *halo = ARENA_NEW(memory, struct halo, 1);
    const struct halo empty = {.memory = memory,
                               .peers = ARENA_NEW(memory, int, ranks),
                               .out = new_route(memory, ranks, cut_arcs),
                               .in = new_route(memory, ranks, cut_arcs)};
    int *listed_for = ARENA_NEW(memory, int, subdomain->locals);
    if (memory->failed) {
        return NULL;
    }
    *halo = empty;
    find_peers(halo, subdomain);
    for (int p = 0; p < halo->peer_count; p++) {
        follow_cut(halo, subdomain, p, listed_for);
    }
    return halo;
}

/* A buffer that is outgrown has not been touched, and so costs nothing. */
static void reserve_route(const struct halo *halo, route *way, const mailbox *box) {
    const size_t size = handle(halo, way, &(shipment){.box = box}, MEASURE);
    if (size > way->room) {
        halo->memory->failed |= size > INT_MAX; /* MPI's counts are ints */
        way->buffer.data = ARENA_NEW(halo->memory, double, size);
        way->room = size;
    }
}

void halo_reserve(struct halo *halo, const mailbox *box) {
    if (halo && !halo->memory->failed) {
        reserve_route(halo, &halo->out, box);
        reserve_route(halo, &halo->in, box);
    }
}

void halo_connect(const struct halo *halo) {
    ranks_connect(halo->peers, halo->peer_count);
}

int64_t halo_bytes_sent(const struct halo *halo) {
    return halo->bytes_sent;
}
