/* A wavefront: one level of the timetable updates in each round, and sends to all its neighbours.
 *
 * On the normal equations a level takes two rounds. In the second, each row that holds an unknown
 * of the next level sends its owner the new (Mx)_i. After the last level all rows send to all. */
#include "agent/meter.h"
#include "agent/operations.h"
#include "agent/steps.h"

#include <string.h>

static void list_turn(agenda_draft *draft, const site *here, int seat) {
    agenda_add(draft, here->work->times.level[here->agent[seat]], seat);
}

static void list_row_turns(agenda_draft *draft, const site *here, int seat) {
    const equations *system = &here->work->system;
    const int *level = here->work->times.level;
    const int i = here->agent[seat];
    agenda_add(draft, system->diagonal[i] != 0 ? level[i] : -1, seat);
    for (int arc = system->graph.start[i]; arc < system->graph.start[i + 1]; arc++) {
        agenda_add(draft, system->weight[arc] != 0 ? level[system->graph.neighbour[arc]] : -1,
                   seat);
    }
}

void sweep_prepare(site *here) {
    const size_t d = (size_t)here->columns;
    const int levels = here->work->times.levels;
    here->swept = mailbox_for(here, d, d);
    here->turns = agenda_build(here, levels, list_turn);
    if (here->work->system.normal) {
        here->row_products = mailbox_for(here, d, d);
        here->row_turns = agenda_build(here, levels, list_row_turns);
    }
}

dcg_next dcg_sweep(dcg_agent *me, dcg_direction direction, int phase, dcg_step next) {
    const operation op = me->home->here->swept.slots ? OP_SWEEP : OP_UNDECLARED;
    return (dcg_next){next, request_for(op, phase, (int)direction)};
}

static void update_and_send(block *b, int first, int end) {
    const site *here = b->here;
    double (*const turn)(dcg_agent *) = here->work->solver->turn;
    dcg_agent *me = &b->me;
    const int d = me->columns;
    const double *product = b->products;
    size_t lane = (size_t)first * (size_t)d;
    int64_t messages = 0;
    for (int seat = first; seat < end; seat++) {
        bool sent = false;
        me->seat = seat;
        for (int column = 0; column < d; column++, lane++, product++) {
            if (here->step[lane]) {
                me->lane = lane;
                me->column = column;
                me->product = *product;
                here->swept.slots[lane] = turn(me);
                sent = true;
            }
        }
        if (sent) {
            messages += site_degree(here, seat);
            meter_all_links(b, seat, bytes_of((size_t)d));
        }
    }
    meter_count(b, messages, bytes_of((size_t)d));
}

static void update_and_send_compiled(block *b, int first, int end) {
    const site *here = b->here;
    if (here->step[first]) {
        compiled_form(b)->turns(b, first, end);
        meter_count(b, here->start[end] - here->start[first], bytes_of(1));
    }
}

static void take_turns(block *b, int first, int end) {
    const bool compiled =
        b->one_subproblem && compiled_form(b) && compiled_form(b)->turns && !b->here->to_all;
    with_products(b, first, end, compiled ? update_and_send_compiled : update_and_send);
}

/* To the owner at b->level, or to every neighbour if that is negative. */
static void send_row_products(block *b, int first, int end) {
    const site *here = b->here;
    const size_t d = (size_t)here->columns;
    for (int seat = first; seat < end; seat++) {
        if (!site_is_live(here, seat)) {
            continue;
        }
        memcpy(mailbox_slot(&here->row_products, seat), &b->products[(size_t)(seat - first) * d],
               d * sizeof(double));
        for (int arc = here->start[seat]; arc < here->start[seat + 1]; arc++) {
            const int other = here->sender[arc];
            if (b->level < 0 || (here->weight[arc] != 0 &&
                                 here->work->times.level[here->agent[other]] == b->level)) {
                meter_count(b, 1, bytes_of(d));
                meter_one_link(b, seat, other, 1, bytes_of(d));
            }
        }
    }
}

static void serve_rows(block *b, int first, int end) {
    with_products(b, first, end, send_row_products);
}

static void row_round(block *b, int next_level) {
    site *here = b->here;
    b->rule = (product_rule){.weight = here->weight, .inbox = here->swept.slots};
    b->level = next_level;
    if (next_level < 0) {
        serve_rows(b, b->first, b->end);
    } else {
        block_visit_turn(b, &here->row_turns, next_level, serve_rows);
    }
    block_post(b, &here->row_products, next_level < 0 ? NULL : &here->row_turns, next_level);
    block_end_round(b);
}

void carry_sweep(block *b) {
    site *here = b->here;
    const bool normal = here->work->system.normal;
    const int levels = here->work->times.levels;
    const int stride = b->argument == DCG_BACKWARD ? -1 : 1;
    const product_rule latest = {.weight = normal ? here->column_weight : here->weight,
                                 .inbox = normal ? here->row_products.slots : here->swept.slots};
    b->rule = latest;
    for (int done = 0, level = stride > 0 ? 0 : levels - 1; done < levels;
         done++, level += stride) {
        block_visit_turn(b, &here->turns, level, take_turns);
        block_post(b, &here->swept, &here->turns, level);
        block_end_round(b);
        if (normal) {
            row_round(b, done + 1 < levels ? level + stride : -1);
            b->rule = latest;
        }
        if (block_is_halted(b)) {
            return;
        }
    }
    with_products(b, b->first, b->end, block_run_steps);
}
