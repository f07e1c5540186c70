/* One process's share of a solve.
 *
 * Its agents sit in seats, numbered in the order of the layout, and each thread runs a block of
 * consecutive seats, with empty ones between cores. After them come ghost seats, which have only
 * mailbox slots and stand for the neighbours on other ranks. A lane is one column of one seat: seat
 * * columns + column. */
#ifndef AGENT_SITE_H
#define AGENT_SITE_H

#include "agent/agenda.h"
#include "agent/observer.h"
#include "engine/barrier.h"
#include "engine/mailbox.h"

enum { NOBODY = -1 }; /* the agent in an empty seat */

typedef struct block block;
typedef struct halo halo;

struct site {
    const job *work;
    outcome *result;
    arena memory;
    int seats, ghosts, columns;
    int phase_count; /* that the solver names */

    /* By seat. */
    int *agent;         /* ghosts too */
    int *start;         /* of its arcs, which keep the network's order */
    double *own_weight; /* A_ii, or M_ii */
    double *diagonal;   /* of A, or of M'M */
    int *share;         /* the agents of one component in one block report together */

    /* By arc. */
    int *sender;           /* the neighbour's seat */
    double *weight;        /* A_ij, or M_ij */
    double *column_weight; /* M_ji, as learned in set-up */

    /* By lane. */
    dcg_step *step; /* NULL once it has finished */
    double *rhs, *x;
    char *state;
    size_t state_size;

    /* By share. */
    int *share_component;
    column_report *reports; /* then by column */

    /* Only those that the solver and the problem need have slots. */
    mailbox exchange[2], flood[2];
    mailbox swept, row_products; /* x and Mx in a sweep; the timetable keeps readers off writers */
    mailbox rising, falling;     /* in a reduction */
    mailbox announced, rows;     /* in set-up */
    double *vectors;             /* by seat, then slot, each as wide as a flood's stride */

    agenda turns, row_turns; /* of a sweep: who updates, and whose row holds one of them */
    agenda depths;
    int *parent, *child_start, *child; /* seats, with children in the network's order */

    block *blocks;
    int block_count, *block_core;

    barrier *gate;
    halo *border;    /* NULL on a single rank */
    cost *to_all;    /* by seat, if traffic is kept: what each of its arcs carried alike */
    int *span_count; /* by traced agent */
    observer watcher;
};

/* The site fills `result`, which starts zeroed and whose arena the caller frees. */
site *site_new(const job *work, outcome *result, dcg_error *error);

/* Accepts NULL. */
void site_free(site *here);

/* Completes the outcome once all threads have ended. On several ranks it is a collective. */
void site_collect(site *here);

/* About how many bytes the sites of all ranks need together, and how many of them for flooding. */
double site_memory_estimate(const job *work, double *flooding);

/* An agent sends and receives until its last column has finished. */
static inline bool site_is_live(const site *here, int seat) {
    const dcg_step *step = &here->step[(size_t)seat * (size_t)here->columns];
    for (int column = 0; column < here->columns; column++) {
        if (step[column]) {
            return true;
        }
    }
    return false;
}

static inline int site_degree(const site *here, int seat) {
    return here->start[seat + 1] - here->start[seat];
}

#endif
