/* Loops that should be vectorized. Use the hints only where width cannot change the bits. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

/* Compiles a function for each vector width, with the CPU's widest chosen at load. Sanitizers start
 * too late for that choice. The function must be static, or GCC exports it from the library. */
#if defined(__x86_64__) && !defined(__clang__) && !defined(DCG_SANITIZED)
#define WIDEST __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define WIDEST
#endif

/* Keeps a rare case out of the straight path. */
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Before a loop in which no iteration reads what another writes. */
#ifdef __clang__
#define INDEPENDENT_ITERATIONS
#else
#define INDEPENDENT_ITERATIONS _Pragma("omp simd")
#endif

/* In a fixed number of sums, so that it vectorizes with the same bits at any width. */
static inline double dot_product(const double *restrict u, const double *restrict v, int count) {
    enum { SUMS = 4 };
    double sums[SUMS] = {0};
    int k = 0;
    for (; k + SUMS <= count; k += SUMS) {
        for (int lane = 0; lane < SUMS; lane++) {
            sums[lane] += u[k + lane] * v[k + lane];
        }
    }
    for (; k < count; k++) {
        sums[0] += u[k] * v[k];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

#endif
