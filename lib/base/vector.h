/* Hints for loops that should be vectorized. Use them only where width cannot change the bits. */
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

#endif
