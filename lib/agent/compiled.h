/* What the loop over steps knows of a compiled solver (solver/compile.h). */
#ifndef AGENT_COMPILED_H
#define AGENT_COMPILED_H

#include "agent/handle.h"
#include "base/vector.h"

#include <string.h>

typedef uint64_t state_word;

enum { MAX_STATE_WORDS = 32, MAX_COMPILED_TOTALS = 4 };

/* Some lanes of one tile. Each array starts at the first of them. */
typedef struct {
    dcg_batch all;
    state_word *state;   /* in planes */
    state_word *scalars; /* the tile's one copy of the state's last words */
    double *turned;      /* NULL unless this is their turn in a sweep: the values to send */
} batch;

struct compiled_solver {
    /* Runs the lanes, which are all due for `step` or for their turn. False if it declines. */
    bool (*run)(const dcg_agent *me, const batch *lanes, dcg_step step);
    size_t scalar_words;
};

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

ALWAYS_INLINE void gather_words(state_word *copy, const state_word *planes, size_t plane,
                                size_t words) {
#pragma GCC unroll 32
    for (size_t word = 0; word < words; word++) {
        copy[word] = planes[word * plane];
    }
}

#endif
