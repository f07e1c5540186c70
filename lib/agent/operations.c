#include "agent/operations.h"

#include "agent/meter.h"

#include <string.h>

mailbox mailbox_for(site *here, size_t width, size_t stride) {
    const size_t slots = (size_t)here->seats + (size_t)here->ghosts;
    return (mailbox){ARENA_NEW(&here->memory, double, slots *stride), width, stride, NULL};
}

void operations_prepare(site *here) {
    const dcg_solver *solver = here->work->solver;
    const size_t d = (size_t)here->columns;
    here->exchange[0] = mailbox_for(here, d, d);
    here->exchange[1] = mailbox_for(here, d, d);
    if (solver->vectors) {
        flood_prepare(here);
    }
    if (solver->turn) {
        sweep_prepare(here);
    }
    if (solver->reduced_values) {
        reduction_prepare(here);
    }
    if (here->work->system.normal) {
        setup_prepare(here);
    }
}

void operations_clear(const block *b) {
    const site *here = b->here;
    const size_t kept = (size_t)here->work->solver->vectors * here->flood[0].stride;
    const mailbox boxes[] = {
        here->exchange[0], here->exchange[1], here->flood[0],
        here->flood[1],    here->swept,       here->row_products,
        here->rising,      here->falling,     {.slots = here->vectors, .stride = kept}};
    for (int k = 0; k < COUNT_OF(boxes); k++) {
        if (boxes[k].slots) {
            memset(mailbox_slot(&boxes[k], b->first), 0,
                   (size_t)(b->end - b->first) * boxes[k].stride * sizeof(double));
        }
    }
}

void operations_carry(block *b, unsigned request, unsigned reduction) {
    static void (*const carriers[])(block *) = {[OP_EXCHANGE] = carry_exchange,
                                                [OP_MULTIPLY] = carry_multiply,
                                                [OP_FLOOD] = carry_flood,
                                                [OP_SWEEP] = carry_sweep,
                                                [OP_REDUCE] = carry_reduction};
    if (reduction) {
        reduction_start(b, reduction);
    }
    const operation op = request_operation(request);
    meter_enter_phase(b, request_phase(op == OP_REDUCE ? b->reduction.request : request));
    b->argument = request_argument(request);
    carriers[op](b);
}
