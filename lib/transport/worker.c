#include "transport/worker.h"

#include <limits.h>

/* Within a long communication, a check for a halt doubles the barrier's cost. Only the threads
 * engine, whose rounds are slow anyway, makes one every round. So must a run in which a message
 * can be stranded, lest any agent act on it. */
enum { ROUNDS_BETWEEN_CHECKS = 32 };

static void note_idleness(void *context, bool idle) {
    struct stopwatch *watch = &((struct worker *)context)->stopwatch;
    if (idle) {
        stopwatch_enter(watch, IDLE);
    } else {
        stopwatch_pause(watch);
    }
}

static idle_hook idle_hook_of(const struct worker *worker) {
    return worker->stopwatch.dial ? note_idleness : NULL;
}

void worker_wait(struct worker *worker, interlude work) {
    work.on_idle = idle_hook_of(worker);
    stopwatch_pause(&worker->stopwatch);
    barrier_wait(worker->barrier, worker->steps.range.core, work, worker);
    worker->shipment_count = 0;
    stopwatch_enter(&worker->stopwatch, IN_MESSAGES);
}

void worker_post(struct worker *worker, const mailbox *box, const struct schedule *senders,
                 int turn) {
    if (worker->halo) {
        worker->shipments[worker->shipment_count++] = (shipment){box, senders, turn};
    }
}

/* Every worker has posted the same, so the one that works alone ships for its rank. */
static void ship(void *context) {
    struct worker *worker = context;
    for (int k = 0; k < worker->shipment_count; k++) {
        stopwatch_enter(&worker->stopwatch, IN_MESSAGES);
        halo_ship(worker->halo, &worker->shipments[k]);
    }
}

static void ship_and_check(void *context) {
    struct worker *worker = context;
    ship(worker);
    observer_close_round(worker->observer, &worker->stopwatch);
}

void worker_publish(struct worker *worker) {
    worker_wait(worker, (interlude){.alone = worker->halo ? ship : NULL});
}

static void note_ends_of(const struct worker *worker, stretch_list sent) {
    for (const stretch *agents = sent.first; worker->links && agents < sent.end; agents++) {
        links_end_round(worker->links, agents->first, agents->end, worker->meter->rounds);
    }
}

static void end_round(struct worker *worker, stretch_list sent) {
    const struct job *job = worker_job(worker);
    if (worker->links) {
        worker_post(worker, links_arrivals(worker->links, worker->meter->rounds), NULL, 0);
        worker->steps.view.report->flags |= links_have_given_up(worker->links) ? WAS_CUT_SHORT : 0;
    }
    const bool checked = ++worker->rounds_unchecked == ROUNDS_BETWEEN_CHECKS ||
                         job->instruments.largest_message || job->mapping.thread_per_agent ||
                         job->links.changes.loses_some;
    if (checked) {
        worker_wait(worker, (interlude){.alone = ship_and_check});
        worker->rounds_unchecked = 0;
    } else {
        worker_publish(worker);
    }
    note_ends_of(worker, sent);
    meter_pass_rounds(worker->meter, 1);
}

void worker_end_round(struct worker *worker) {
    const stretch all = {.first = worker->steps.range.first, .end = worker->steps.range.end};
    end_round(worker, (stretch_list){&all, &all + 1});
}

void worker_end_first_round(struct worker *worker) {
    if (worker->halo || worker->lockstep) {
        worker_end_round(worker);
    } else {
        meter_pass_rounds(worker->meter, 1);
    }
}

void worker_visit_turn(struct worker *worker, const struct schedule *schedule, int turn,
                       action act) {
    const worker_range *range = &worker->steps.range;
    const stretch_list list = schedule_turn(schedule, turn, range->first, range->end);
    for (const stretch *agents = list.first; agents < list.end; agents++) {
        if (worker_attends(worker, agents)) {
            act(worker, agents, turn);
        }
    }
}

static void take_own_turns(struct worker *worker, const struct schedule *schedule, int first,
                           action act) {
    const worker_range *range = &worker->steps.range;
    const unsigned lap = ++worker->laps;
    int passed = first;
    for (int held = schedule->first_held[range->first_tile]; passed < schedule->rounds;
         held = schedule->next_held[held]) {
        const int turn = schedule->tickets[held].turn;
        if (turn < first) {
            continue;
        }
        stopwatch_pause(&worker->stopwatch);
        if (turnstile_enter(schedule->turnstile, held, first, lap)) {
            stopwatch_was_idle(&worker->stopwatch);
        }
        stopwatch_enter(&worker->stopwatch, IN_MESSAGES);
        meter_pass_rounds(worker->meter, turn - passed);
        passed = turn;
        if (turn < schedule->rounds) {
            for (stretch agent = NO_TILE; worker_next_tile(worker, &agent);) {
                act(worker, &agent, turn);
            }
            stopwatch_pause(&worker->stopwatch);
            const leaving left = turnstile_leave(schedule->turnstile, held);
            if (left == LAST_OF_ALL) { /* the others are asleep by now */
                note_ends_of(worker, schedule_turn(schedule, turn, 0, INT_MAX));
            }
            turnstile_pass_on(schedule->turnstile, held, left, lap, idle_hook_of(worker), worker);
        }
    }
    barrier_excuse_absence(worker->barrier, range->core);
}

void worker_take_turns(struct worker *worker, const struct schedule *schedule, int first,
                       action act, box_of_turn posted) {
    const worker_range *range = &worker->steps.range;
    if (schedule->turnstile) {
        take_own_turns(worker, schedule, first, act);
    }
    for (int turn = first; !schedule->turnstile && turn < schedule->rounds; turn++) {
        worker_visit_turn(worker, schedule, turn, act);
        worker_post(worker, posted(worker, turn), schedule, turn);
        end_round(worker, schedule_turn(schedule, turn, range->first, range->end));
        if (worker_is_halted(worker)) {
            return;
        }
    }
    worker_visit_turn(worker, schedule, schedule->rounds, act);
}
