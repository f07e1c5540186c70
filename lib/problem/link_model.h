/* What the links do to messages. docs/links.md has the model. */
#ifndef PROBLEM_LINK_MODEL_H
#define PROBLEM_LINK_MODEL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double slot;          /* in seconds; 0 if there is no radio */
    double send, receive; /* joules for each transmission */
} radio;

static inline double radio_joules(const radio *chip, int64_t sent, int64_t received) {
    return (double)sent * chip->send + (double)received * chip->receive;
}

/* All zero for perfect links. */
struct link_model {
    double loss;
    double *loss_by_arc; /* instead; or NULL */
    double burst;        /* the mean length of a run of losses; 0 if they are independent */
    double sleep;
    int frame;        /* in bytes */
    int delay;        /* the most rounds that it adds */
    int dropped_bits; /* from the end of each number */
    bool allows_stale;
    radio radio;
};

/* Whether a message can fail to arrive whole in its own round. */
static inline bool links_are_unsteady(const struct link_model *model) {
    return model->loss > 0 || model->loss_by_arc || model->sleep > 0 || model->frame > 0 ||
           model->delay > 0;
}

#endif
