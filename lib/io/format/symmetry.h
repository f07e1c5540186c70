/* Whether every arc in a list has its reverse there too, found without storing them: each adds a
 * hash of itself, and takes away that of its reverse. So the test starts from 0, and ends there. */
#ifndef IO_FORMAT_SYMMETRY_H
#define IO_FORMAT_SYMMETRY_H

#include <stdint.h>

typedef uint64_t symmetry_test;

static inline uint64_t hash_arc(uint64_t from, uint64_t to) {
    uint64_t bits = (from << 32 | from >> 32) ^ to;
    for (int pass = 0; pass < 3; pass++) {
        bits = (bits ^ bits >> 31) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return bits;
}

static inline void symmetry_add(symmetry_test *test, uint64_t from, uint64_t to) {
    *test += hash_arc(from, to) - hash_arc(to, from);
}

#endif
