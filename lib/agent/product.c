/* An agent's row times the values in its inbox: its own term, then its neighbours' by ascending id.
 */
#include "agent/meter.h"
#include "agent/operations.h"
#include "base/limits.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

static inline double coefficient(double value, bool magnitudes) {
    return magnitudes ? fabs(value) : value;
}

/* Forms products for as long as the seats have `degree` neighbours, and returns the next seat. */
static inline int form_alike(const block *b, int first, int end, double *restrict product,
                             int degree) {
    const site *here = b->here;
    const int *sender = here->sender + here->start[first];
    const double *weight = b->rule.weight + here->start[first];
    const double *inbox = b->rule.inbox;
    ptrdiff_t seat = first;
    for (int next_arc = here->start[first] + degree;
         seat < end && here->start[seat + 1] == next_arc;
         seat++, next_arc += degree, sender += degree, weight += degree) {
        double sum = here->own_weight[seat] * inbox[seat];
#pragma GCC unroll 4
        for (int k = 0; k < degree; k++) {
            sum += weight[k] * inbox[sender[k]];
        }
        product[seat - first] = sum;
    }
    return (int)seat;
}

/* One column, with every seat live. On rows this short the loop's own cost rivals the arithmetic,
 * so the degrees of common lattices get loops with none. Returns how many messages were read. */
static int64_t form_scalar_products(const block *b, int first, int end) {
    for (int seat = first; seat < end;) {
        double *product = b->products + (seat - first);
        const int degree = site_degree(b->here, seat);
        seat = degree == 4   ? form_alike(b, seat, end, product, 4)
               : degree == 2 ? form_alike(b, seat, end, product, 2)
               : degree == 6 ? form_alike(b, seat, end, product, 6)
                             : form_alike(b, seat, end, product, degree);
    }
    return b->here->start[end] - b->here->start[first];
}

static inline int64_t form_products(const block *b, int first, int end, size_t d, bool magnitudes) {
    const site *here = b->here;
    const double *inbox = b->rule.inbox;
    int64_t messages = 0;
    for (int seat = first; seat < end; seat++) {
        if (!site_is_live(here, seat)) {
            continue;
        }
        double sum[MAX_COLUMNS];
        for (size_t column = 0; column < d; column++) {
            sum[column] =
                coefficient(here->own_weight[seat], magnitudes) * inbox[(size_t)seat * d + column];
        }
        for (int arc = here->start[seat]; arc < here->start[seat + 1]; arc++) {
            const double weight = coefficient(b->rule.weight[arc], magnitudes);
            for (size_t column = 0; column < d; column++) {
                sum[column] += weight * inbox[(size_t)here->sender[arc] * d + column];
            }
        }
        memcpy(&b->products[(size_t)(seat - first) * d], sum, d * sizeof *sum);
        messages += site_degree(here, seat);
    }
    return messages;
}

/* Positions have two or three columns, whose sums then stay in registers. */
static int64_t form_any_products(const block *b, int first, int end) {
    const size_t d = (size_t)b->me.columns;
    if (b->rule.magnitudes) {
        return form_products(b, first, end, d, true);
    }
    if (b->one_subproblem) {
        return b->here->step[first] ? form_scalar_products(b, first, end) : 0;
    }
    return d == 1   ? form_products(b, first, end, 1, false)
           : d == 2 ? form_products(b, first, end, 2, false)
           : d == 3 ? form_products(b, first, end, 3, false)
                    : form_products(b, first, end, d, false);
}

static void read_inboxes(block *b, int first, int end) {
    const site *here = b->here;
    const size_t d = (size_t)here->columns;
    const int64_t messages = form_any_products(b, first, end);
    if (!b->rule.fresh) {
        return;
    }
    meter_count(b, messages, bytes_of(d));
    for (int seat = first; here->to_all && seat < end; seat++) {
        if (site_is_live(here, seat)) {
            meter_all_links(b, seat, bytes_of(d));
        }
    }
}

void with_products(block *b, int first, int end, kernel work) {
    double products[TILE];
    b->products = products;
    for (; first < end; first += b->tile_seats) {
        const int stop = min_int(first + b->tile_seats, end);
        meter_visit(b, MOVING, read_inboxes, first, stop);
        meter_visit(b, COMPUTING, work, first, stop);
    }
    b->products = NULL;
}
