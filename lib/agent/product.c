/* An agent's row times the values in its inbox: its own term, then its neighbours' by ascending id.
 */
#include "agent/meter.h"
#include "agent/operations.h"
#include "base/limits.h"
#include "base/sort.h"

#include <math.h>

/* Products are formed this many at a time, and used while they are still in the first cache. */
enum { TILE = 128 };

static inline double coefficient(double value, bool magnitudes) {
    return magnitudes ? fabs(value) : value;
}

/* Returns how many messages were read. */
static inline int64_t form_products(const block *b, int first, int end, size_t d, bool magnitudes) {
    const site *here = b->here;
    const int *start = here->start;
    const int *sender = here->sender;
    const double *own_weight = here->own_weight;
    const double *weight = b->rule.weight;
    const double *inbox = b->rule.inbox;
    double *restrict product = b->products;
    int64_t messages = 0;
    for (int seat = first; seat < end; seat++, product += d) {
        if (d == 1 ? !here->step[seat] : !site_is_live(here, seat)) {
            continue;
        }
        for (size_t column = 0; column < d; column++) {
            double sum =
                coefficient(own_weight[seat], magnitudes) * inbox[(size_t)seat * d + column];
            for (int arc = start[seat]; arc < start[seat + 1]; arc++) {
                sum +=
                    coefficient(weight[arc], magnitudes) * inbox[(size_t)sender[arc] * d + column];
            }
            product[column] = sum;
        }
        messages += start[seat + 1] - start[seat];
    }
    return messages;
}

static void read_inboxes(block *b, int first, int end) {
    const site *here = b->here;
    const size_t d = (size_t)here->columns;
    const int64_t messages = d == 1 && !b->rule.magnitudes
                                 ? form_products(b, first, end, 1, false)
                                 : form_products(b, first, end, d, b->rule.magnitudes);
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
    _Static_assert((int)TILE >= (int)MAX_COLUMNS, "a tile holds at least one seat");
    double products[TILE];
    const int seats = b->me.columns == 1 ? TILE : TILE / b->me.columns;
    b->products = products;
    for (; first < end; first += seats) {
        const int stop = min_int(first + seats, end);
        meter_visit(b, MOVING, read_inboxes, first, stop);
        meter_visit(b, COMPUTING, work, first, stop);
    }
    b->products = NULL;
}
