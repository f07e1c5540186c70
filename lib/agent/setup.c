/* The rounds before a solver starts on the normal equations. In a localization, agents first hear
 * their neighbours' distances and work out their rows. Then row i sends M_ij and b_i to the owner
 * of each unknown j in it, who so learns its column of M, (M'b)_j and (M'M)_jj. */
#include "agent/meter.h"
#include "agent/operations.h"

#include <string.h>

static size_t announcement_width(const site *here, int agent) {
    return here->work->known.start[agent + 1] - here->work->known.start[agent];
}

/* b_i, then one coefficient per arc. A receiver reads b_i and the one that is addressed to it. */
static size_t row_width(const site *here, int agent) {
    return (size_t)here->columns + (size_t)network_degree(&here->work->system.graph, agent);
}

static mailbox uneven_mailbox(site *here, size_t (*width_of)(const site *, int)) {
    const int seats = here->seats + here->ghosts;
    size_t *start = ARENA_NEW(&here->memory, size_t, seats + 1);
    for (int seat = 0; start && seat < seats; seat++) {
        start[seat + 1] =
            start[seat] + (here->agent[seat] == NOBODY ? 0 : width_of(here, here->agent[seat]));
    }
    return (mailbox){.slots = ARENA_NEW(&here->memory, double, start ? start[seats] : 0),
                     .start = start};
}

void setup_prepare(site *here) {
    if (job_is_localization(here->work)) {
        here->announced = uneven_mailbox(here, announcement_width);
    }
    here->rows = uneven_mailbox(here, row_width);
}

static void announce(block *b, int first, int end) {
    const site *here = b->here;
    const announcements *known = &here->work->known;
    for (int seat = first; seat < end; seat++) {
        const int64_t bytes = bytes_of(mailbox_width(&here->announced, seat));
        memcpy(mailbox_slot(&here->announced, seat),
               known->values + known->start[here->agent[seat]], (size_t)bytes);
        meter_count(b, site_degree(here, seat), bytes);
        meter_all_links(b, seat, bytes);
    }
}

typedef struct {
    const site *here;
    int seat;
} inbox_of;

static const double *received_announcement(const void *inbox, int neighbour) {
    const inbox_of *mine = inbox;
    const site *here = mine->here;
    return mailbox_slot(&here->announced, here->sender[here->start[mine->seat] + neighbour]);
}

static void work_out_rows(block *b, int first, int end) {
    const site *here = b->here;
    const row_rule *rule = &here->work->known.rule;
    for (int seat = first; seat < end; seat++) {
        const inbox_of inbox = {here, seat};
        const hearing me = {mailbox_slot(&here->announced, seat), received_announcement, &inbox};
        if ((role)me.own[ANNOUNCED_ROLE] == ROLE_FREE) {
            double *weight = &here->weight[here->start[seat]];
            barycentric_weights(rule, &me, weight);
            barycentric_row(rule, &me, weight, &here->rhs[seat * here->columns]);
            here->own_weight[seat] = 1;
        }
    }
}

static void send_rows(block *b, int first, int end) {
    const site *here = b->here;
    const size_t d = (size_t)here->columns;
    for (int seat = first; seat < end; seat++) {
        double *slot = mailbox_slot(&here->rows, seat);
        memcpy(slot, &here->rhs[(size_t)seat * d], d * sizeof *slot);
        for (int k = 0; k < site_degree(here, seat); k++) {
            const int arc = here->start[seat] + k;
            slot[d + (size_t)k] = here->weight[arc];
            if (here->weight[arc] != 0) {
                meter_count(b, 1, bytes_of(d + 1));
                meter_one_link(b, seat, here->sender[arc], 1, bytes_of(d + 1));
            }
        }
    }
}

static void learn_columns(block *b, int first, int end) {
    const site *here = b->here;
    const equations *system = &here->work->system;
    const int d = here->columns;
    for (int seat = first; seat < end; seat++) {
        const int j = here->agent[seat];
        const double own = here->own_weight[seat];
        double *rhs = &here->rhs[(size_t)seat * (size_t)d];
        here->diagonal[seat] = equations_unknown(system, j) < 0 ? 1 : own * own;
        for (int column = 0; column < d; column++) {
            rhs[column] *= own;
        }
        for (int arc = here->start[seat]; arc < here->start[seat + 1]; arc++) {
            const int i = here->agent[here->sender[arc]];
            const int address = network_arc(&system->graph, i, j) - system->graph.start[i];
            const double *row = mailbox_slot(&here->rows, here->sender[arc]);
            const double m_ij = here->column_weight[arc] = row[d + address];
            here->diagonal[seat] += m_ij * m_ij;
            for (int column = 0; m_ij != 0 && column < d; column++) {
                rhs[column] += m_ij * row[column];
            }
        }
    }
}

static void setup_round(block *b, int phase, kernel send, const mailbox *box, kernel receive) {
    meter_enter_phase(b, phase);
    meter_visit(b, MOVING, send, b->first, b->end);
    block_post(b, box, NULL, 0);
    block_end_round(b);
    meter_visit(b, COMPUTING, receive, b->first, b->end);
}

void carry_setup(block *b) {
    const site *here = b->here;
    b->phase = here->announced.slots ? PHASE_DISTANCES : PHASE_COLUMNS;
    if (here->announced.slots) {
        setup_round(b, PHASE_DISTANCES, announce, &here->announced, work_out_rows);
    }
    setup_round(b, PHASE_COLUMNS, send_rows, &here->rows, learn_columns);
}
