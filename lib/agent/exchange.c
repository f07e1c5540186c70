/* One value to every neighbour, and the products that are made of it. */
#include "agent/meter.h"
#include "agent/operations.h"

#include <string.h>

/* Ends a round in which every agent has posted, and sets the rule for reading what arrived. */
static void exchange_round(block *b, void (*end_round)(block *), const double *weight) {
    const site *here = b->here;
    const mailbox *posted = &here->exchange[b->exchange_side];
    block_post(b, posted, NULL, 0);
    reduction_post(b);
    end_round(b);
    reduction_deliver(b, bytes_of(posted->width));
    b->exchange_side ^= 1;
    b->me.outbox = here->exchange[b->exchange_side].slots;
    b->rule = (product_rule){weight, posted->slots, .magnitudes = b->argument, .fresh = true};
}

static void forward_products(block *b, int first, int end) {
    const size_t d = (size_t)b->me.columns;
    for (int seat = first; seat < end; seat++) {
        if (site_is_live(b->here, seat)) {
            memcpy(&b->me.outbox[(size_t)seat * d], &b->products[(size_t)(seat - first) * d],
                   d * sizeof(double));
        }
    }
}

void carry_exchange(block *b) {
    exchange_round(b, block_end_first_round, b->here->weight);
    with_products(b, b->first, b->end, block_run_steps);
}

/* M'M is never formed: the agents exchange x, and then Mx. */
void carry_multiply(block *b) {
    exchange_round(b, block_end_first_round, b->here->weight);
    if (b->here->work->system.normal) {
        with_products(b, b->first, b->end, forward_products);
        exchange_round(b, block_end_round, b->here->column_weight);
    }
    with_products(b, b->first, b->end, block_run_steps);
}
