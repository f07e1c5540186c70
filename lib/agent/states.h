/* Where a rank keeps its lanes' states, and the step that each is due for. */
#ifndef AGENT_STATES_H
#define AGENT_STATES_H

#include "agent/compiled.h"

struct states {
    /* By lane. A compiled solver has planes. Any other has each state in one piece, since it may
     * keep pointers into it. */
    mailbox *slots;
    size_t words;        /* in each lane's state, before any more, and without its scalars */
    size_t stride;       /* in bytes, if they are in pieces of one size; else 0 */
    state_word *scalars; /* of a compiled solver: by tile, lane and word */
    size_t scalar_words;

    /* Like planes, and used only in a tile whose lanes differ, or may sit out a step: what each
     * one's last step left. `due` is NULL once a lane has finished. */
    dcg_step *due;
    step_effects *done;
    double *residuals;
    int64_t *resumes; /* the round until which it waits for a message */
    size_t lanes;
};

struct states states_new(const struct subdomain *subdomain);

double states_memory(const struct job *job, const extent *size);

static inline state_word *states_scalars(const struct states *states, int tile_index, int lane) {
    return states->scalars +
           ((size_t)tile_index * states->lanes + (size_t)lane) * states->scalar_words;
}

/* NULL if the solver has declared no state. */
static inline void *states_at(const struct states *states, int local, int lane) {
    return states->slots[lane].words ? mailbox_slot(&states->slots[lane], local) : NULL;
}

#endif
