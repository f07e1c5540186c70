/* Marks a function to be compiled for each vector width, with the CPU's widest chosen at load. Use
 * it only where width cannot change the bits. Sanitizers start too late for that choice. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#if defined(__x86_64__) && !defined(__clang__) && !defined(DCG_SANITIZED)
#define WIDEST __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define WIDEST
#endif

#endif
