#include "base/hash.h"
#include "base/random.h"
#include "base/square_sum.h"
#include "support/expect.h"

#include <criterion/criterion.h>
#include <math.h>

Test(random, matches_splitmix64s_published_outputs) {
    rng generator = {1234567};
    cr_assert(rng_next(&generator) == UINT64_C(6457827717110365317));
    cr_assert(rng_next(&generator) == UINT64_C(3203168211198807973));
}

Test(hash, matches_fnv1as_published_values) {
    cr_assert(hash_bytes(HASH_START, "a", 1) == UINT64_C(0xaf63dc4c8601ec8c));
    cr_assert_str_eq(hash_as_text(hash_bytes(HASH_START, "foobar", 6)).digits, "85944171f73967e8");
}

Test(square_sum, is_accurate_and_the_same_in_any_order_and_split) {
    enum { TERMS = 500 };
    for (uint64_t seed = 0; seed < 200; seed++) {
        rng random = {seed};
        double terms[TERMS];
        long double exact = 0;
        square_sum forward = {0};
        for (int k = 0; k < TERMS; k++) {
            terms[k] = ldexp(rng_signed(&random), rng_below(&random, 1 + (int)seed) - 100);
            exact += (long double)terms[k] * terms[k];
            square_sum_add(&forward, terms[k]);
        }
        square_sum parts[3] = {0};
        square_sum_add_all(&parts[0], terms, 77);
        square_sum_add_all(&parts[0], terms + 77, 123);
        for (int k = TERMS - 1; k >= 200; k--) {
            square_sum_add(&parts[rng_below(&random, 3)], terms[k]);
        }
        square_sum_merge(&parts[2], &parts[0]);
        square_sum_merge(&parts[1], &parts[2]);
        EXPECT_SAME(square_sum_total(&parts[1]), square_sum_total(&forward));
        EXPECT_NEAR(square_sum_total(&forward) / (double)exact, 1, SQUARE_SUM_ERROR);
    }
}

Test(square_sum, keeps_zero_and_flags_nan) {
    square_sum sum = {0};
    square_sum_add(&sum, 0);
    EXPECT_SAME(square_sum_total(&sum), 0);
    square_sum_add(&sum, -NAN);
    cr_assert(isinf(square_sum_total(&sum)));
}

Test(random, a_small_bound_gives_the_draw_that_a_division_gives) {
    for (int bound = 1; bound <= 1024; bound++) {
        rng one = {(uint64_t)bound};
        rng other = one;
        int differences = 0;
        for (int k = 0; k < 2000; k++) {
            differences += rng_below(&one, bound) != rng_below_small(&other, small_bound_of(bound));
        }
        cr_assert(differences == 0, "bound %d", bound);
    }
}
