#include "base/random.h"

static uint64_t mix(uint64_t z) {
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

rng rng_seeded(uint64_t seed, rng_stream stream) {
    return (rng){mix(mix(seed) + (uint64_t)stream)};
}

rng rng_fork(rng parent, uint64_t key) {
    return (rng){mix(parent.state + key * UINT64_C(0xd1b54a32d192ed03))};
}

uint64_t rng_next(rng *generator) {
    generator->state += UINT64_C(0x9e3779b97f4a7c15);
    return mix(generator->state);
}

double rng_unit(rng *generator) {
    return (double)(rng_next(generator) >> 11) * 0x1p-53;
}

double rng_signed(rng *generator) {
    return 2 * rng_unit(generator) - 1;
}

int rng_below(rng *generator, int bound) {
    return (int)(rng_next(generator) % (uint64_t)bound); /* the bias is below 2^-33 */
}

small_bound small_bound_of(int bound) {
    const uint32_t modulus = (uint32_t)bound;
    return (small_bound){modulus, -modulus % modulus, (1U << 22) % modulus, 1.0 / bound};
}

/* Each fold keeps the remainder. The second leaves under 2^31, whose quotient a double finds. */
int rng_below_small(rng *generator, small_bound by) {
    const uint64_t draw = rng_next(generator);
    const uint64_t once = (draw >> 32) * by.two_to_32 + (uint32_t)draw;
    const int twice = (int)((uint32_t)(once >> 22) * by.two_to_22 + ((uint32_t)once & 0x3fffff));
    return twice - (int)((twice + 0.5) * by.inverse) * (int)by.bound;
}

double rng_signed_at(uint64_t seed, rng_stream stream, int i, int j) {
    const uint64_t low = (uint64_t)(i < j ? i : j);
    const uint64_t high = (uint64_t)(i < j ? j : i);
    rng generator = {rng_seeded(seed, stream).state ^ mix(high << 32 | low)};
    return rng_signed(&generator);
}
