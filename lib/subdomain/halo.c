/* Both ends of a cut know the timetable and list slots in the mapping's order, so only payloads
 * travel: no addresses and no counts. */
#include "subdomain/halo.h"

#include "base/sort.h"

#include <limits.h>
#include <string.h>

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
static size_t handle(const struct halo *halo, const halo_route *way, const shipment *posted,
                     handling how) {
    static const stretch all = {.end = INT_MAX};
    const stretch_list senders = posted->senders
                                     ? schedule_turn(posted->senders, posted->turn, 0, INT_MAX)
                                     : (stretch_list){&all, &all + 1};
    const slot_list *list = posted->box->by_arc ? &way->arcs : &way->agents;
    size_t at = 0;
    for (int p = 0; p < halo->peer_count; p++) {
        for (const stretch *among = senders.first; among < senders.end; among++) {
            at = handle_stretch(list->slots + list->start[p], list->start[p + 1] - list->start[p],
                                *among, posted->box, way->buffer.data, at, how);
        }
        way->buffer.start[p + 1] = (int)at;
    }
    return at;
}

void halo_ship(struct halo *halo, const shipment *posted) {
    halo->bytes_sent += (int64_t)(handle(halo, &halo->out, posted, PACK) * sizeof(double));
    handle(halo, &halo->in, posted, MEASURE);
    ranks_swap(halo->peers, halo->peer_count, &halo->out.buffer, &halo->in.buffer);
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
    const halo_route *out = &halo->out;
    int agents = out->agents.start[p];
    int arcs = out->arcs.start[p];
    for (int k = halo->in.agents.start[p]; k < halo->in.agents.start[p + 1]; k++) {
        const int i = subdomain->agent[halo->in.agents.slots[k]];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const int local = subdomain->local_of[j];
            if (!subdomain_runs(subdomain, j)) {
                continue;
            }
            halo->in.arcs.slots[arcs] = subdomain_arcs(subdomain) + arcs;
            out->arcs.slots[arcs++] = subdomain_arc(subdomain, j, i);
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

static halo_route new_route(const struct subdomain *subdomain) {
    const int peers = subdomain->ranks;
    const int cut_arcs = subdomain->cut_arcs;
    return (halo_route){
        .agents = {SUBDOMAIN_NEW(subdomain, int, peers + 1),
                   SUBDOMAIN_NEW(subdomain, int, cut_arcs)},
        .arcs = {SUBDOMAIN_NEW(subdomain, int, peers + 1), SUBDOMAIN_NEW(subdomain, int, cut_arcs)},
        .buffer = {NULL, SUBDOMAIN_NEW(subdomain, int, peers + 1)}};
}

static double *new_buffer(const struct halo *halo, const struct subdomain *subdomain,
                          const halo_route *way) {
    size_t most = 0;
    for (const struct enlisted_box *listed = *subdomain->boxes; listed; listed = listed->next) {
        const size_t size = listed->use == POSTED
                                ? handle(halo, way, &(shipment){.box = &listed->box}, MEASURE)
                                : 0;
        most = size > most ? size : most;
    }
    ENSURE_MEMORY(most <= INT_MAX); /* MPI's counts are ints */
    return SUBDOMAIN_NEW(subdomain, double, most);
}

struct halo *halo_new(const struct subdomain *subdomain) {
    if (subdomain->ranks == 1) {
        return NULL;
    }
    struct halo *halo = SUBDOMAIN_NEW(subdomain, struct halo, 1);
    *halo = (struct halo){.peers = SUBDOMAIN_NEW(subdomain, int, subdomain->ranks),
                          .out = new_route(subdomain),
                          .in = new_route(subdomain)};
    int *listed_for = SUBDOMAIN_NEW(subdomain, int, subdomain->locals);
    find_peers(halo, subdomain);
    for (int p = 0; p < halo->peer_count; p++) {
        follow_cut(halo, subdomain, p, listed_for);
    }
    halo->out.buffer.data = new_buffer(halo, subdomain, &halo->out);
    halo->in.buffer.data = new_buffer(halo, subdomain, &halo->in);
    return halo;
}
