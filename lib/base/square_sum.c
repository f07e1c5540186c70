#include "base/square_sum.h"

#include <math.h>

enum { LOWEST_BIN = 1, HIGHEST_BIN = 128 };

void square_sum_raise(square_sum *sum, int top) {
    const int shift = top - sum->top;
    for (int k = SQUARE_BINS - 1; k >= 0; k--) {
        sum->bins[k] = k >= shift ? sum->bins[k - shift] : 0;
    }
    sum->top = top;
}

void square_sum_merge(square_sum *sum, const square_sum *other) {
    if (other->top > sum->top) {
        square_sum_raise(sum, other->top);
    }
    const int shift = sum->top - other->top;
    for (int k = shift; k < SQUARE_BINS; k++) {
        sum->bins[k] += other->bins[k - shift];
    }
}

double square_sum_total(const square_sum *sum) {
    if (sum->top <= LOWEST_BIN) {
        return 0;
    }
    if (sum->top == HIGHEST_BIN) {
        return INFINITY;
    }
    double total = 0;
    for (int k = SQUARE_BINS - 1; k >= 0; k--) {
        total = total * 0x1p-16 + (double)sum->bins[k];
    }
    return ldexp(total, 16 * (sum->top - 1) - 1023 - 23);
}
