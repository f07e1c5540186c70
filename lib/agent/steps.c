#include "agent/steps.h"

#include "base/sort.h"

#include <string.h>

/* `product` starts at b->me.first_lane. */
static void call_steps(block *b, int first, int end, const double *product) {
    dcg_agent *me = &b->me;
    dcg_step *steps = b->here->step;
    unsigned last_request = OP_NONE;
    size_t lane = (size_t)first * (size_t)me->columns;
    for (int seat = first; seat < end; seat++) {
        for (int column = 0; column < me->columns; column++, lane++) {
            if (steps[lane]) {
                me->seat = seat;
                me->column = column;
                me->lane = lane;
                me->product = product[lane - me->first_lane];
                const dcg_next next = steps[lane](me);
                steps[lane] = next.step;
                note_request(b, next, &last_request);
            }
        }
    }
}

/* When all the lanes belong to one subproblem, their residuals are added up together afterwards,
 * which vectorizes. */
static void run_one_subproblem(block *b, int first, int end, const double *product) {
    double residuals[TILE];
    memset(residuals, 0, (size_t)(end - first) * sizeof *residuals);
    b->me.residuals = residuals;
    b->me.recorded = false;
    const compiled_solver *compiled = compiled_form(b);
    int done = first;
    for (int k = 0; compiled && k < MOST_COMPILED_STEPS && done == first; k++) {
        if (compiled->steps[k].loop && compiled->steps[k].step == b->here->step[first]) {
            done = compiled->steps[k].loop(b, first, end, product);
        }
    }
    call_steps(b, done, end, product);
    if (b->me.recorded) {
        square_sum_add_all(&b->here->reports[b->first_share].residual, residuals, end - first);
    }
    b->me.residuals = NULL;
}

void block_run_steps(block *b, int first, int end) {
    enum { WORTH_VECTORIZING = 12 };
    static const double no_products[TILE];
    const double *product = b->products ? b->products : no_products;
    for (; first < end; first += b->tile_seats) {
        const int stop = min_int(first + b->tile_seats, end);
        b->me.first_lane = (size_t)first * (size_t)b->me.columns;
        if (b->one_subproblem && stop - first >= WORTH_VECTORIZING) {
            run_one_subproblem(b, first, stop, product);
        } else {
            call_steps(b, first, stop, product);
        }
    }
}
