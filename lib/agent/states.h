/* Where a rank keeps its lanes' states, and the step that each is due for. */
#ifndef AGENT_STATES_H
#define AGENT_STATES_H

#include "agent/compiled.h"
#include "job/extent.h"

struct states {
    state_word *planes;  /* of a compiled solver */
    size_t words;        /* in each lane's state, before any more, and without its scalars */
    state_word *scalars; /* of a compiled solver: by tile, lane and word */
    size_t scalar_words;

    char *bytes;   /* of any other, since it may keep pointers into its state */
    size_t *start; /* by local index, and one more, in bytes for one lane; NULL if all are alike */
    size_t stride; /* from one agent's bytes to the next's, if all are alike; else 0 */

    /* Like planes, and used only in a tile whose lanes differ, or may sit out a step: what each
     * one's last step left. `due` is NULL once a lane has finished. */
    dcg_step *due;
    step_effects *done;
    double *residuals;
    int64_t *resumes; /* the round until which it waits for a message */
    size_t lanes, plane;
};

struct states states_new(const struct subdomain *subdomain);

double states_memory(const struct job *job, const extent *size);

/* As subdomain_touch. */
void states_touch(const struct states *states, const worker_range *range);

static inline state_word *states_planes(const struct states *states, int local, int lane) {
    return states->planes + (size_t)lane * states->words * states->plane + (size_t)local;
}

static inline state_word *states_scalars(const struct states *states, int tile_index, int lane) {
    return states->scalars +
           ((size_t)tile_index * states->lanes + (size_t)lane) * states->scalar_words;
}

/* NULL if the solver has declared no state. */
static inline void *states_bytes(const struct states *states, int local, int lane) {
    if (!states->start) {
        const size_t index = (size_t)local * states->lanes + (size_t)lane;
        return states->bytes ? states->bytes + index * states->words * sizeof(state_word) : NULL;
    }
    const size_t *start = &states->start[local];
    return states->bytes + start[0] * states->lanes + (start[1] - start[0]) * (size_t)lane;
}

#endif
