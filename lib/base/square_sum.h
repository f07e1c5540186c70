/* A sum of squares whose bits do not depend on the order of its terms, so that any split of the
 * agents among threads and ranks gives the same norm.
 *
 * Each square is rounded up to 24 bits and added, as an integer, to the bin of its exponent. Only
 * the highest bins are kept: a bin is always the exact sum of its terms, and a term too small for
 * any bin is below 2^-48 of the largest. There is room for 2^24 terms. */
#ifndef BASE_SQUARE_SUM_H
#define BASE_SQUARE_SUM_H

#include <stdint.h>
#include <string.h>

enum { SQUARE_BINS = 4 };

/* The total is within this fraction of the exact sum. */
#define SQUARE_SUM_ERROR 0x1p-23

/* Start from {0}. */
typedef struct {
    uint64_t bins[SQUARE_BINS]; /* from the highest down */
    int top;                    /* which bin is the highest; 0 until a term is added */
} square_sum;

void square_sum_raise(square_sum *sum, int top);

static inline int64_t square_bits(double value) {
    const double square = value * value;
    int64_t bits;
    memcpy(&bits, &square, sizeof bits);
    return bits & INT64_MAX;
}

static inline int64_t square_bin(int64_t bits) {
    return (bits >> 56) + 1;
}

static inline int64_t square_term(int64_t bits) {
    return ((bits >> 29 & 0x7fffff) + 0x800001) << (bits >> 52 & 15);
}

static inline void square_sum_add(square_sum *sum, double value) {
    const int64_t bits = square_bits(value);
    const int bin = (int)square_bin(bits);
    if (sum->top == 0) {
        sum->top = bin;
    } else if (bin > sum->top) {
        square_sum_raise(sum, bin);
    }
    if (sum->top - bin < SQUARE_BINS) {
        sum->bins[sum->top - bin] += (uint64_t)square_term(bits);
    }
}

void square_sum_add_all(square_sum *sum, const double *values, int count);

void square_sum_merge(square_sum *sum, const square_sum *other);

/* 0 if every square is below 2^-1007; infinite if one is above 2^1009 or not a number. */
double square_sum_total(const square_sum *sum);

#endif
