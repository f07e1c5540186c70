#include "subdomain/slices.h"
#include "base/random.h"

#include <criterion/criterion.h>

enum { SLICES = 9, ROWS = SLICES * SLICE, MOST_ENTRIES = ROWS * SLICES };

/* Slice s is s entries wide. Every other column of it is a band, and the sizes span many powers of
 * ten, so that any other order of summation would show. */
Test(slices, every_kernel_gives_the_bits_of_a_plain_loop) {
    static int source[MOST_ENTRIES];
    static double weight[MOST_ENTRIES];
    int start[SLICES + 1] = {0};
    int band[MOST_ENTRIES / SLICE];
    double own_weight[ROWS];
    double v[ROWS];
    rng random = {7};
    for (int row = 0; row < ROWS; row++) {
        own_weight[row] = rng_signed(&random);
        v[row] = rng_signed(&random) * (1 << rng_below(&random, 30));
        start[row / SLICE + 1] = start[row / SLICE] + row / SLICE * SLICE;
    }
    for (int at = 0; at < start[SLICES]; at++) {
        if (at % SLICE == 0) {
            band[at / SLICE] = at / SLICE % 2 ? rng_below(&random, ROWS - SLICE) : ~at;
        }
        source[at] =
            band[at / SLICE] < 0 ? rng_below(&random, ROWS) : band[at / SLICE] + at % SLICE;
        weight[at] = rng_signed(&random);
    }
    for (int variant = 0; variant < 8; variant++) {
        const slice_block block = {.count = SLICES,
                                   .start = start,
                                   .source = source,
                                   .band = variant & 1 ? band : NULL,
                                   .strays = source,
                                   .weight = variant & 2 ? weight : NULL,
                                   .own_weight = variant & 4 ? NULL : own_weight};
        for (int k = 0; k == 0 || slices_kernel_at(k); k++) {
            double product[ROWS];
            slices_kernel_at(k)(&block, v, v, product);
            for (int row = 0; row < ROWS; row++) {
                double sum = variant & 4 ? v[row] : own_weight[row] * v[row];
                for (int at = start[row / SLICE] + row % SLICE; at < start[row / SLICE + 1];
                     at += SLICE) {
                    sum += (block.weight ? weight[at] : -1) *
                           (variant & 4 ? v[source[at]] - v[row] : v[source[at]]);
                }
                cr_assert(product[row] == sum, "kernel %d, variant %d, row %d", k, variant, row);
            }
        }
    }
}
