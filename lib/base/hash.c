#include "base/hash.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count) {
    const unsigned char *byte = bytes;
    for (size_t i = 0; i < count; i++) {
        hash = hash_byte(hash, byte[i]);
    }
    return hash;
}

uint64_t hash_doubles(uint64_t hash, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = UINT64_C(0x7ff8000000000000); /* a NaN's sign varies by CPU */
        if (!isnan(values[i])) {
            memcpy(&bits, &values[i], sizeof bits);
        }
        for (int shift = 0; shift < 64; shift += 8) {
            hash = hash_byte(hash, (unsigned char)(bits >> shift));
        }
    }
    return hash;
}

hash_text hash_as_text(uint64_t hash) {
    hash_text text;
    snprintf(text.digits, sizeof text.digits, "%016" PRIx64, hash);
    return text;
}
