/* 64-bit FNV-1a, for digests and for telling that a file has changed. Not cryptographic.
 * Baselines hold these values, so they never change. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

#define HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t hash_byte(uint64_t hash, unsigned char byte) {
    return (hash ^ byte) * UINT64_C(0x100000001b3);
}

/* Of a whole string. */
static inline uint64_t hash_of(const char *text) {
    uint64_t hash = HASH_START;
    while (*text) {
        hash = hash_byte(hash, (unsigned char)*text++);
    }
    return hash;
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count);

/* Hashes the bits of each value, low byte first on every machine. */
uint64_t hash_doubles(uint64_t hash, const double *values, size_t count);

typedef struct {
    char digits[17];
} hash_text;

hash_text hash_as_text(uint64_t hash);

#endif
