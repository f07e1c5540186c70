/* A reduction, hop by hop. For `height` rounds partial results rise a level, each agent combining
 * its own with its children's in the order of their ids. For `height` more the totals fall. Where a
 * hop shares its round with an exchange, it makes that message longer instead of adding one. */
#include "agent/meter.h"
#include "agent/operations.h"

#include <math.h>
#include <string.h>

static void list_depth(agenda_draft *draft, const site *here, int seat) {
    agenda_add(draft, here->work->times.depth[here->agent[seat]], seat);
}

void reduction_prepare(site *here) {
    const timetable *times = &here->work->times;
    const size_t width = (size_t)here->work->solver->reduced_values * (size_t)here->columns;
    const int seats = here->seats + here->ghosts;
    here->rising = mailbox_for(here, width, width);
    here->falling = mailbox_for(here, width, width);
    here->depths = agenda_build(here, times->height + 1, list_depth);
    here->parent = ARENA_NEW(&here->memory, int, here->seats);
    here->child_start = ARENA_NEW(&here->memory, int, here->seats + 1);
    here->child = ARENA_NEW(&here->memory, int, seats);
    for (int seat = 0, children = 0; !here->memory.failed && seat < here->seats; seat++) {
        const int i = here->agent[seat];
        here->parent[seat] = -1;
        for (int arc = here->start[seat]; arc < here->start[seat + 1]; arc++) {
            const int j = here->agent[here->sender[arc]];
            if (times->parent[i] == j) {
                here->parent[seat] = here->sender[arc];
            } else if (times->parent[j] == i) {
                here->child[children++] = here->sender[arc];
            }
        }
        here->child_start[seat + 1] = children;
    }
}

/* A slot holds value 0 of every column, then value 1, and so on. */
void dcg_contribute(dcg_agent *me, dcg_combination how, const double *values, int count,
                    int phase) {
    const size_t d = (size_t)me->columns;
    if (count < 1 || (size_t)count * d > me->rising.width) {
        me->contributed |= ballot_for(OP_UNDECLARED);
        return;
    }
    double *slot = me->rising.slots + (size_t)me->seat * me->rising.stride + me->column;
    for (size_t k = 0; k < (size_t)count; k++) {
        slot[k * d] = values[k];
    }
    me->contributed |= ballot_for(request_for(how == DCG_MAX ? OP_MAX : OP_SUM, phase, count));
}

dcg_next dcg_reduce(dcg_agent *me, dcg_step next) {
    (void)me;
    return (dcg_next){next, OP_REDUCE};
}

double dcg_total(const dcg_agent *me, int index) {
    const size_t at = (size_t)index * (size_t)me->columns + (size_t)me->column;
    return at < me->rising.width ? me->totals[(size_t)me->seat * me->rising.stride + at]
                                 : (double)NAN;
}

static size_t message_width(const block *b) {
    return (size_t)request_argument(b->reduction.request) * (size_t)b->me.columns;
}

static void count_hops(block *b, int64_t hops) {
    const int64_t bytes = bytes_of(message_width(b));
    cost *phase = &b->phases[request_phase(b->reduction.request)];
    phase->messages += b->reduction.carrier ? 0 : hops;
    phase->bytes += hops * bytes;
    meter_note_size(b, hops ? b->reduction.carrier + bytes : 0);
}

/* Each of these two returns how many messages it read. */

static inline int64_t gather(const site *here, int first, int end, size_t width, bool sum) {
    const int *child_start = here->child_start;
    const int *child = here->child;
    const size_t stride = here->rising.stride;
    double *slots = here->rising.slots;
    for (int k = child_start[first], seat = first; seat < end; seat++) {
        double *restrict mine = slots + (size_t)seat * stride;
        for (; k < child_start[seat + 1]; k++) {
            const double *restrict theirs = slots + (size_t)child[k] * stride;
            for (size_t at = 0; at < width; at++) {
                mine[at] = sum                     ? mine[at] + theirs[at]
                           : theirs[at] > mine[at] ? theirs[at]
                                                   : mine[at];
            }
        }
    }
    return child_start[end] - child_start[first];
}

static inline int64_t scatter(const site *here, int first, int end, size_t width) {
    const int *parent = here->parent;
    const size_t stride = here->falling.stride;
    double *slots = here->falling.slots;
    for (int seat = first; seat < end; seat++) {
        memcpy(slots + (size_t)seat * stride, slots + (size_t)parent[seat] * stride,
               width * sizeof *slots);
    }
    return end - first;
}

/* The widths that the built-in solvers use on one column get unrolled loops. */
static void gather_from_children(block *b, int first, int end) {
    const site *here = b->here;
    const size_t width = message_width(b);
    const bool sum = request_operation(b->reduction.request) == OP_SUM;
    count_hops(b, sum && width == 3   ? gather(here, first, end, 3, true)
                  : sum && width == 4 ? gather(here, first, end, 4, true)
                                      : gather(here, first, end, width, sum));
    for (int seat = first; here->to_all && seat < end; seat++) {
        for (int k = here->child_start[seat]; k < here->child_start[seat + 1]; k++) {
            meter_one_link(b, seat, here->child[k], !b->reduction.carrier, bytes_of(width));
        }
    }
    for (int seat = first; seat < end && here->parent[seat] < 0;
         seat++) { /* the roots turn it round */
        memcpy(mailbox_slot(&here->falling, seat), mailbox_slot(&here->rising, seat),
               width * sizeof(double));
    }
}

static void copy_from_parent(block *b, int first, int end) {
    const site *here = b->here;
    const size_t width = message_width(b);
    count_hops(b, width == 3   ? scatter(here, first, end, 3)
                  : width == 4 ? scatter(here, first, end, 4)
                               : scatter(here, first, end, width));
    for (int seat = first; here->to_all && seat < end; seat++) {
        meter_one_link(b, seat, here->parent[seat], !b->reduction.carrier, bytes_of(width));
    }
}

static void visit_live(block *b, int first, int end, kernel work) {
    while (first < end) {
        const bool live = site_is_live(b->here, first);
        int stop = b->one_subproblem ? end : first + 1;
        while (stop < end && site_is_live(b->here, stop) == live) {
            stop++;
        }
        if (live) {
            meter_visit(b, MOVING, work, first, stop);
        }
        first = stop;
    }
}

static void rise(block *b, int first, int end) {
    visit_live(b, first, end, gather_from_children);
}

static void fall(block *b, int first, int end) {
    visit_live(b, first, end, copy_from_parent);
}

static bool is_moving(const block *b) {
    return b->reduction.request && b->reduction.rounds < 2 * b->here->work->times.height;
}

void reduction_start(block *b, unsigned request) {
    b->reduction.request = request;
    b->reduction.rounds = 0;
    if (!is_moving(b)) {
        rise(b, b->first, b->end); /* every agent is alone, and its own value is the total */
    }
}

void reduction_post(block *b) {
    const site *here = b->here;
    if (is_moving(b)) {
        const int past_root = b->reduction.rounds - here->work->times.height;
        block_post(b, past_root < 0 ? &here->rising : &here->falling, &here->depths,
                   past_root < 0 ? -past_root : past_root);
    }
}

void reduction_deliver(block *b, int64_t carrier_bytes) {
    const site *here = b->here;
    if (is_moving(b)) {
        const int past_root = ++b->reduction.rounds - here->work->times.height;
        b->reduction.carrier = carrier_bytes;
        block_visit_turn(b, &here->depths, past_root > 0 ? past_root : -past_root,
                         past_root > 0 ? fall : rise);
    }
}

void carry_reduction(block *b) {
    for (bool first = true; is_moving(b); first = false) {
        reduction_post(b);
        (first ? block_end_first_round : block_end_round)(b);
        reduction_deliver(b, 0);
        if (block_is_halted(b)) {
            return;
        }
    }
    b->reduction.request = 0;
    meter_visit(b, COMPUTING, block_run_steps, b->first, b->end);
}
