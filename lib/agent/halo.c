/* Both ends of a cut know the timetable and list seats in the layout's order, so only payloads
 * travel: no addresses and no counts. */
#include "agent/halo.h"

#include "base/sort.h"
#include "engine/ranks.h"

#include <limits.h>
#include <string.h>

/* For peer p, the ascending seats[start[p]] .. seats[start[p + 1] - 1]. */
typedef struct {
    int *start, *seats;
    peer_buffer buffer;
} route;

struct halo {
    int peer_count, *peers;
    route out, in;
    int64_t bytes_sent;
};

typedef enum { MEASURE, PACK, UNPACK } handling;

/* Handles the listed seats that lie in [first, end), and returns the new place in the buffer. */
static size_t handle_run(const int *seats, int count, int first, int end, const mailbox *box,
                         double *buffer, size_t at, handling how) {
    for (int k = lower_bound(seats, count, first); k < count && seats[k] < end; k++) {
        double *slot = mailbox_slot(box, seats[k]);
        const size_t width = mailbox_width(box, seats[k]);
        if (how != MEASURE) {
            memcpy(how == PACK ? buffer + at : slot, how == PACK ? slot : buffer + at,
                   width * sizeof *slot);
        }
        at += width;
    }
    return at;
}

/* Returns how many doubles the shipment takes on this route. */
static size_t handle(const halo *border, const route *way, const shipment *posted, handling how) {
    const agenda *senders = posted->senders;
    size_t at = 0;
    for (int p = 0; p < border->peer_count; p++) {
        const int *seats = way->seats + way->start[p];
        const int count = way->start[p + 1] - way->start[p];
        const size_t began = at;
        if (senders) {
            for (int k = senders->start[posted->turn]; k < senders->start[posted->turn + 1]; k++) {
                at = handle_run(seats, count, senders->first[k], senders->end[k], posted->box,
                                way->buffer.data, at, how);
            }
        } else {
            at = handle_run(seats, count, 0, INT_MAX, posted->box, way->buffer.data, at, how);
        }
        way->buffer.offset[p] = (int)began;
        way->buffer.count[p] = (int)(at - began);
    }
    return at;
}

void halo_ship(halo *border, const shipment *posted) {
    border->bytes_sent += (int64_t)(handle(border, &border->out, posted, PACK) * sizeof(double));
    handle(border, &border->in, posted, MEASURE);
    ranks_swap(&border->out.buffer, &border->in.buffer);
    handle(border, &border->in, posted, UNPACK);
}

static void find_peers(halo *border, const site *here, const int *seat_of) {
    const layout *places = &here->work->places;
    int ghosts = 0;
    for (int rank = 0; rank < places->ranks; rank++) {
        const int end = places->part_start[(rank + 1) * places->cores];
        for (int k = places->part_start[rank * places->cores]; k < end; k++) {
            if (seat_of[places->order[k]] >= here->seats) {
                border->in.seats[ghosts++] = seat_of[places->order[k]];
            }
        }
        if (ghosts > border->in.start[border->peer_count]) {
            border->peers[border->peer_count++] = rank;
            border->in.start[border->peer_count] = ghosts;
        }
    }
}

/* A seat is exported to the peers whose ghosts are among its neighbours. */
static void find_exports(halo *border, const site *here, const int *seat_of, int *listed_for) {
    const network *graph = &here->work->system.graph;
    int count = 0;
    for (int p = 0; p < border->peer_count; p++) {
        for (int k = border->in.start[p]; k < border->in.start[p + 1]; k++) {
            const int i = here->agent[border->in.seats[k]];
            for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
                const int seat = seat_of[graph->neighbour[arc]];
                if (seat >= 0 && seat < here->seats && listed_for[seat] != p + 1) {
                    listed_for[seat] = p + 1;
                    border->out.seats[count++] = seat;
                }
            }
        }
        border->out.start[p + 1] = count;
        sort_ascending(border->out.seats + border->out.start[p], count - border->out.start[p]);
    }
}

static route new_route(arena *memory, int peers, int seats) {
    return (route){ARENA_NEW(memory, int, peers + 1),
                   ARENA_NEW(memory, int, seats),
                   {NULL, ARENA_NEW(memory, int, peers), ARENA_NEW(memory, int, peers)}};
}

static void allocate_buffer(site *here, const halo *border, route *way) {
    const mailbox *boxes[] = {&here->exchange[0], &here->flood[0], &here->rising, &here->announced,
                              &here->rows};
    size_t most = 0;
    for (int k = 0; k < COUNT_OF(boxes); k++) {
        const size_t size =
            boxes[k]->slots ? handle(border, way, &(shipment){.box = boxes[k]}, MEASURE) : 0;
        most = size > most ? size : most;
    }
    here->memory.failed |= most > INT_MAX;
    way->buffer.data = ARENA_NEW(&here->memory, double, most);
}

halo *halo_new(site *here, const int *seat_of) {
    arena *memory = &here->memory;
    const int ranks = here->work->places.ranks;
    int cut_arcs = 0;
    for (int arc = 0; arc < here->start[here->seats]; arc++) {
        cut_arcs += here->sender[arc] >= here->seats;
    }
    halo *border = ARENA_NEW(memory, halo, 1);
    const halo empty = {.peers = ARENA_NEW(memory, int, ranks),
                        .out = new_route(memory, ranks, cut_arcs),
                        .in = new_route(memory, ranks, here->ghosts)};
    int *listed_for = ARENA_NEW(memory, int, here->seats);
    if (memory->failed) {
        return NULL;
    }
    *border = empty;
    find_peers(border, here, seat_of);
    find_exports(border, here, seat_of, listed_for);
    allocate_buffer(here, border, &border->out);
    allocate_buffer(here, border, &border->in);
    return border;
}

void halo_connect(const halo *border) {
    ranks_connect(border->peers, border->peer_count);
}

int64_t halo_bytes_sent(const halo *border) {
    return border->bytes_sent;
}
