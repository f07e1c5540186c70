/* A thread's life: run the steps, meet the observer, carry out what the steps asked for. */
#include "agent/block.h"

#include "agent/meter.h"
#include "agent/operations.h"
#include "base/clock.h"
#include "base/limits.h"
#include "base/sort.h"
#include "engine/ranks.h"

#include <string.h>

/* Within a long communication, a check for a halt doubles the barrier's cost. Only the threads
 * engine, whose rounds are slow anyway, makes one every round. */
enum { ROUNDS_BETWEEN_CHECKS = 32 };

void block_visit_turn(block *b, const agenda *list, int turn, kernel work) {
    const int last = list->start[turn + 1];
    int run = list->start[turn];
    run += lower_bound(list->end + run, last - run, b->first + 1);
    for (; run < last && list->first[run] < b->end; run++) {
        work(b, max_int(list->first[run], b->first), min_int(list->end[run], b->end));
    }
}

static void wait_for_all(block *b, void (*alone)(void *)) {
    site *here = b->here;
    const int64_t began = b->timed ? now_ns() : 0;
    barrier_wait(here->gate, b->core, alone, b);
    if (alone) {
        b->report.largest = 0;
    }
    if (b->timed) {
        meter_book(b, WAITING, here->work->places.thread_per_agent ? b->first : -1, began);
    }
}

static void start_clock(void *context) {
    observer_start_clock(((block *)context)->here);
}

static void hold_meeting(void *context) {
    observer_meet(((block *)context)->here);
}

static bool is_checked(const block *b) {
    return b->rounds_ended % ROUNDS_BETWEEN_CHECKS == 0 || b->here->work->measure.largest_message ||
           b->here->work->places.thread_per_agent;
}

static void close_round(void *context) {
    block *b = context;
    const int64_t began = b->timed && b->shipment_count ? now_ns() : 0;
    for (int k = 0; k < b->shipment_count; k++) {
        halo_ship(b->here->border, &b->shipments[k]);
    }
    if (began) {
        const int64_t spent = now_ns() - began;
        b->activity_ns[MOVING] += spent;
        b->activity_ns[WAITING] -= spent;
    }
    if (is_checked(b)) {
        observer_close_round(b->here);
    }
}

static void count_round(block *b) {
    b->shipment_count = 0;
    b->rounds_ended++;
    b->phases[b->phase].rounds += b->keeps_rounds;
}

void block_end_round(block *b) {
    wait_for_all(b, b->here->border || is_checked(b) ? close_round : NULL);
    count_round(b);
}

void block_end_first_round(block *b) {
    if (b->here->border) {
        wait_for_all(b, close_round); /* nothing has crossed ranks yet */
    }
    count_round(b);
}

/* Stops the lanes of the subproblems that the observer has stopped. */
static void retire_lanes(const block *b) {
    const site *here = b->here;
    const size_t d = (size_t)here->columns;
    for (int seat = b->first; seat < b->end; seat++) {
        const subproblem *parts =
            &here->watcher.subproblems[(size_t)here->share_component[here->share[seat]] * d];
        for (size_t column = 0; column < d; column++) {
            if (parts[column].verdict != DCG_RUNNING) {
                here->step[(size_t)seat * d + column] = NULL;
            }
        }
    }
}

static decision meet_observer(block *b) {
    site *here = b->here;
    b->report.contributed = b->me.contributed;
    b->me.contributed = 0;
    wait_for_all(b, hold_meeting);
    b->report = (thread_report){0};
    memset(&here->reports[b->first_share * here->columns], 0,
           (size_t)((b->end_share - b->first_share) * here->columns) * sizeof(column_report));
    return here->watcher.next;
}

static void take_seats(block *b) {
    site *here = b->here;
    const job *work = here->work;
    b->me = (dcg_agent){.columns = here->columns,
                        .outbox = here->exchange[0].slots,
                        .state = here->state,
                        .state_size = here->state_size,
                        .rhs = here->rhs,
                        .diagonal = here->diagonal,
                        .x = here->x,
                        .rising = here->rising,
                        .totals = here->falling.slots,
                        .test = work->test,
                        .home = b};
    memcpy(b->me.given, work->given, sizeof b->me.given);
    _Static_assert((int)TILE >= (int)MAX_COLUMNS, "a tile holds at least one seat");
    b->tile_seats = TILE / here->columns;
    b->one_subproblem = here->columns == 1 && b->end_share == b->first_share + 1;
    if (b->one_subproblem) {
        b->me.only = &here->watcher.subproblems[here->share_component[b->first_share]];
    }
    b->keeps_rounds = b->index == 0 && (!here->border || ranks_info().index == 0);

    /* Touching its memory now keeps page faults off the clock, and the pages near this core. */
    const size_t first = (size_t)b->first * (size_t)here->columns;
    const size_t lanes = (size_t)(b->end - b->first) * (size_t)here->columns;
    memset(here->state + first * here->state_size, 0, lanes * here->state_size);
    memset(here->x + first, 0, lanes * sizeof *here->x);
    operations_clear(b);
    for (size_t lane = first; lane < first + lanes; lane++) {
        here->step[lane] = work->solver->start;
    }
}

void block_run(block *b) {
    const job *work = b->here->work;
    take_seats(b);
    wait_for_all(b, start_clock);
    b->timed = work->measure.profile || work->measure.trace;
    b->phase_began_ns = b->here->watcher.began_ns;
    if (work->system.normal) {
        carry_setup(b);
    }
    meter_visit(b, COMPUTING, block_run_steps, b->first, b->end);
    for (decision next = meet_observer(b); !next.over; next = meet_observer(b)) {
        if (next.retire) {
            retire_lanes(b);
        }
        operations_carry(b, next.request, next.reduction);
    }
    meter_enter_phase(b, 0);
}
