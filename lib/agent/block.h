/* The seats that one thread runs. On the threads engine that is a single agent; the code is the
 * same. Within a round a block writes only its own memory, and takes no lock. */
#ifndef AGENT_BLOCK_H
#define AGENT_BLOCK_H

#include "agent/halo.h"
#include "agent/site.h"

/* Products and residuals are handled this many lanes at a time, within the first cache. */
enum { TILE = 128 };

/* One handle serves all a block's lanes in turn. It repeats the site's hottest pointers, which
 * saves every accessor a dependent load. */
struct dcg_agent {
    size_t lane;
    int seat, column, columns;
    bool recorded; /* in this tile */
    double product;
    double *outbox; /* by lane */
    char *state;
    size_t state_size;
    const double *rhs, *diagonal;
    double *x;
    double *residuals; /* by lane, from `first_lane`; NULL if they go straight to the report */
    size_t first_lane;
    block *home;
    ballot contributed;
    double given[PARAMETER_COUNT];

    mailbox rising;
    const double *totals;   /* laid out like `rising` */
    const subproblem *only; /* the block's one subproblem, if it has just one */
    stop_test test;
};

/* How the coming products are formed. */
typedef struct {
    const double *weight; /* by arc */
    const double *inbox;  /* by lane */
    bool magnitudes;
    bool fresh; /* the inbox has just arrived, and reading it delivers its messages */
} product_rule;

struct block {
    alignas(CACHE_LINE) thread_report report; /* all that the observer reads in most rounds */

    /* Never written, so the observer can fetch both its reports at once. */
    alignas(CACHE_LINE) int first_share;
    int end_share;

    alignas(CACHE_LINE) dcg_agent me;
    site *here;
    int index, core, first, end;
    int tile_seats;
    bool one_subproblem; /* so its seats are all live or all finished */
    bool keeps_rounds;   /* one block counts them for all */
    bool timed;
    unsigned rounds_ended;

    /* The communication under way. */
    int phase, argument;
    int exchange_side, flood_side;
    product_rule rule;
    double *products; /* by lane, for the seats being visited; or NULL */
    bool last_round;  /* of a flood */
    int level;        /* of a sweep */
    shipment shipments[2];
    int shipment_count;

    struct {
        unsigned request; /* 0 if none is under way */
        int rounds;       /* so far */
        int64_t carrier;  /* the bytes of the messages that it rides on in this round, or 0 */
    } reduction;

    cost phases[PHASE_COUNT];
    int64_t phase_ns[PHASE_COUNT], phase_began_ns, activity_ns[ACTIVITY_COUNT];
};

/* A thread's whole part in a solve. */
void block_run(block *b);

/* ---- For the operations ---- */

/* Work on the seats first .. end - 1. */
typedef void (*kernel)(block *b, int first, int end);

/* Runs each live lane's next step. With b->products, the seats are those of one tile. */
void block_run_steps(block *b, int first, int end);

/* Notes slots that are posted in this round, in case they must cross to another rank. */
static inline void block_post(block *b, const mailbox *box, const agenda *senders, int turn) {
    if (b->here->border) {
        b->shipments[b->shipment_count++] = (shipment){box, senders, turn};
    }
}

/* Publishes the block's slots and waits for all others'. */
void block_end_round(block *b);

/* The same for a first round whose slots were written by the steps: the observer's meeting has
 * already served as its barrier. */
void block_end_first_round(block *b);

/* Whether a long communication should be given up. */
static inline bool block_is_halted(const block *b) {
    return b->here->watcher.next.halted;
}

/* Calls `work` on the block's seats that are on the agenda for `turn`. */
void block_visit_turn(block *b, const agenda *list, int turn, kernel work);

#endif
