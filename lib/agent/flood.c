/* The paper's synchronize. For H rounds each agent sends its whole vector to every neighbour, and
 * merges in theirs. Every copy of an entry is either zero bits or the one true value, so the merge
 * is a bitwise OR. */
#include "agent/meter.h"
#include "agent/operations.h"
#include "base/vector.h"

#include <string.h>

/* A cache line of a vector. Slots are padded to whole lines. */
typedef uint64_t line __attribute__((vector_size(CACHE_LINE), may_alias));
enum { DOUBLES_PER_LINE = sizeof(line) / sizeof(double) };

void flood_prepare(site *here) {
    const size_t width = (size_t)here->work->system.unknowns * (size_t)here->columns;
    const size_t stride = (width + DOUBLES_PER_LINE - 1) / DOUBLES_PER_LINE * DOUBLES_PER_LINE;
    here->flood[0] = mailbox_for(here, width, stride);
    here->flood[1] = mailbox_for(here, width, stride);
    here->vectors = ARENA_NEW(&here->memory, double,
                              (size_t)here->seats *(size_t)here->work->solver->vectors *stride);
}

static double *kept_vector(const site *here, int seat, int slot) {
    const size_t index = (size_t)seat * (size_t)here->work->solver->vectors + (size_t)slot;
    return here->vectors + index * here->flood[0].stride;
}

dcg_next dcg_synchronize(dcg_agent *me, double value, int slot, int phase, dcg_step next) {
    const site *here = me->home->here;
    const job *work = here->work;
    if (slot < 0 || slot >= work->solver->vectors) {
        return (dcg_next){next, OP_UNDECLARED};
    }
    const size_t n = (size_t)work->system.unknowns;
    double *vector =
        mailbox_slot(&here->flood[me->home->flood_side], me->seat) + (size_t)me->column * n;
    const int unknown = equations_unknown(&work->system, here->agent[me->seat]);
    memset(vector, 0, n * sizeof *vector);
    if (unknown >= 0) {
        vector[unknown] = value;
    }
    return (dcg_next){next, request_for(OP_FLOOD, phase, slot)};
}

double dcg_dot(const dcg_agent *me, int slot, int other_slot) {
    const site *here = me->home->here;
    const int slots = here->work->solver->vectors;
    if (slot < 0 || slot >= slots || other_slot < 0 || other_slot >= slots) {
        me->home->report.asked |= ballot_for(OP_UNDECLARED);
        return 0;
    }
    const size_t n = (size_t)here->work->system.unknowns;
    const double *u = kept_vector(here, me->seat, slot) + (size_t)me->column * n;
    const double *v = kept_vector(here, me->seat, other_slot) + (size_t)me->column * n;
    /* Four sums, in an order that is fixed here, keep the adders busy. */
    double sums[4] = {0};
    size_t k = 0;
    for (; k + 4 <= n; k += 4) {
        for (size_t part = 0; part < 4; part++) {
            sums[part] += u[k + part] * v[k + part];
        }
    }
    for (; k < n; k++) {
        sums[0] += u[k] * v[k];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* Two neighbours at a time, which halves the traffic to the merged vector. */
WIDEST static void merge_vectors(line *merged, const line *inbox, size_t lines, int seat,
                                 const int *sender, int degree) {
    const line *so_far = inbox + (size_t)seat * lines;
    int k = 0;
    do {
        const line *one = k < degree ? inbox + (size_t)sender[k] * lines : so_far;
        const line *two = k + 1 < degree ? inbox + (size_t)sender[k + 1] * lines : one;
        for (size_t at = 0; at < lines; at++) {
            merged[at] = so_far[at] | one[at] | two[at];
        }
        so_far = merged;
        k += 2;
    } while (k < degree);
}

static void merge_inboxes(block *b, int first, int end) {
    const site *here = b->here;
    const mailbox *inbox = &here->flood[b->flood_side ^ 1];
    int64_t messages = 0;
    for (int seat = first; seat < end; seat++) {
        if (!site_is_live(here, seat)) {
            continue;
        }
        double *merged = b->last_round ? kept_vector(here, seat, b->argument)
                                       : mailbox_slot(&here->flood[b->flood_side], seat);
        merge_vectors((line *)merged, (const line *)inbox->slots, inbox->stride / DOUBLES_PER_LINE,
                      seat, &here->sender[here->start[seat]], site_degree(here, seat));
        messages += site_degree(here, seat);
        meter_all_links(b, seat, bytes_of(inbox->width));
    }
    meter_count(b, messages, bytes_of(inbox->width));
}

void carry_flood(block *b) {
    const int hops = b->here->work->times.hops;
    /* With no links there are no rounds, but each agent still keeps its own vector. */
    for (int round = 0; round == 0 || round < hops; round++) {
        if (hops > 0) {
            block_post(b, &b->here->flood[b->flood_side], NULL, 0);
            (round == 0 ? block_end_first_round : block_end_round)(b);
        }
        b->flood_side ^= 1;
        b->last_round = round + 1 >= hops;
        meter_visit(b, MOVING, merge_inboxes, b->first, b->end);
        if (block_is_halted(b)) {
            return;
        }
    }
    meter_visit(b, COMPUTING, block_run_steps, b->first, b->end);
}
