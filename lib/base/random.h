/* Seeded random numbers (SplitMix64). Baselines depend on every bit, so they never change. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} rng;

/* One seed gives an unrelated stream for each purpose. */
typedef enum {
    STREAM_GRAPH = 1,
    STREAM_SOLUTION,
    STREAM_LANCZOS,
    STREAM_MATRIX_NOISE,
    STREAM_RHS_NOISE,
    STREAM_LINKS,
    STREAM_AGENTS,
    STREAM_REGRESSION,
    STREAM_OUTAGES,
    STREAM_CRASHES,
    STREAM_SLOW
} rng_stream;

rng rng_seeded(uint64_t seed, rng_stream stream);

/* An unrelated generator for each key, so that a draw can depend on what it is for alone. */
rng rng_fork(rng parent, uint64_t key);

uint64_t rng_next(rng *generator);
double rng_unit(rng *generator);          /* uniform on [0, 1) */
double rng_signed(rng *generator);        /* uniform on [-1, 1) */
int rng_below(rng *generator, int bound); /* uniform on 0 .. bound - 1 */

/* The same draw as rng_below for a bound of up to 1,024, with no division, so that it vectorizes.
 */
typedef struct {
    uint32_t bound, two_to_32, two_to_22; /* the powers are modulo the bound */
    double inverse;
} small_bound;
small_bound small_bound_of(int bound);
int rng_below_small(rng *generator, small_bound by);

/* Uniform on [-1, 1), and a function of the unordered pair {i, j} alone. */
double rng_signed_at(uint64_t seed, rng_stream stream, int i, int j);

#endif
