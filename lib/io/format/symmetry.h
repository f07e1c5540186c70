/* Whether every arc in a list has its reverse there too, found without storing them: each adds a
 * hash of itself, and takes away that of its reverse. */
#ifndef IO_FORMAT_SYMMETRY_H
#define IO_FORMAT_SYMMETRY_H

#include "base/hash.h"

#include <stdbool.h>
#include <string.h>

/* Start from {0}. */
typedef struct {
    uint64_t balance;
} symmetry_test;

static inline uint64_t hash_arc(uint64_t from, uint64_t to) {
    uint64_t bits = (from << 32 | from >> 32) ^ to;
    for (int pass = 0; pass < 3; pass++) {
        bits = (bits ^ bits >> 31) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return bits;
}

static inline void symmetry_add(symmetry_test *test, uint64_t from, uint64_t to) {
    test->balance += hash_arc(from, to) - hash_arc(to, from);
}

static inline void symmetry_add_ids(symmetry_test *test, const char *from, const char *to) {
    symmetry_add(test, hash_bytes(HASH_START, from, strlen(from)),
                 hash_bytes(HASH_START, to, strlen(to)));
}

static inline bool is_symmetric(symmetry_test test) {
    return test.balance == 0;
}

#endif
