/* What the links do to messages. docs/links.md has the model. */
#ifndef PROBLEM_LINK_MODEL_H
#define PROBLEM_LINK_MODEL_H

#include "problem/changes.h"

typedef struct {
    double slot;          /* in seconds; 0 if there is no radio */
    double send, receive; /* joules for each transmission */
    double broadcast_send, broadcast_receive;
} radio;

typedef struct {
    int64_t broadcasts; /* transmissions for all an agent's neighbours */
    int64_t receptions; /* of those, once for each neighbour whose link was up */
} airtime;

/* `sent` and `received` are the transmissions for one neighbour. */
static inline double radio_joules(const radio *chip, int64_t sent, int64_t received, airtime air) {
    return (double)sent * chip->send + (double)received * chip->receive +
           (double)air.broadcasts * chip->broadcast_send +
           (double)air.receptions * chip->broadcast_receive;
}

/* All zero for perfect links. */
struct link_model {
    double loss;
    double *loss_by_arc; /* instead; or NULL */
    double burst;        /* the mean length of a run of losses; 0 if they are independent */
    double sleep;
    int *slowness; /* by agent: how many times slower it is, from 1; NULL if none is slow */
    int slow_agents;
    int frame;        /* in bytes */
    int delay;        /* the most rounds that it adds */
    int dropped_bits; /* from the end of each number */
    bool allows_stale;
    bool broadcast; /* what goes to all an agent's neighbours alike is transmitted once */
    radio radio;
    struct changes changes;
};

static inline bool agents_can_sleep(const struct link_model *model) {
    return model->sleep > 0 || model->slowness;
}

/* Whether a message can be missing when neither end expects that. */
static inline bool links_can_surprise(const struct link_model *model) {
    return model->loss > 0 || model->loss_by_arc || agents_can_sleep(model) || model->delay > 0;
}

/* Whether a message can fail to arrive whole in its own round. */
static inline bool links_are_unsteady(const struct link_model *model) {
    return links_can_surprise(model) || model->frame > 0 || changes_happen(&model->changes);
}

#endif
