/* Plain memory that only the turnstile orders. In each turn a few threads add their tickets to what
 * the turn before left, and now and then one dawdles, so that the others stop spinning and sleep.
 */
#include "engine/turnstile.h"
#include "base/task.h"
#include "engine/barrier.h"
#include "engine/team.h"

#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

enum { THREADS = 12, TURNS = 9, LAPS = 1500, MOST_TICKETS = THREADS * (TURNS + 1) };

static struct {
    struct turnstile *turnstile;
    struct barrier *barrier;
    int core[THREADS];
    int count, holder[MOST_TICKETS];
    ticket tickets[MOST_TICKETS];
    unsigned stamp[MOST_TICKETS]; /* the lap in which each was last used */
    int cores;
} trial;

static atomic_long wrong;

/* Turn 4 is empty, and the closing turn has everyone. */
static bool takes_part(int thread, int turn) {
    return turn == TURNS || (turn != 4 && (thread * 7 + turn * 3) % 11 < 3);
}

static void check_earlier_turns(int held, int first, unsigned lap) {
    for (int k = 0; trial.tickets[k].turn < trial.tickets[held].turn; k++) {
        if (trial.tickets[k].turn >= first && trial.stamp[k] != lap) {
            atomic_fetch_add_explicit(&wrong, 1, memory_order_relaxed);
        }
    }
}

static void work(void *unused, int thread) {
    (void)unused;
    for (unsigned lap = 1; lap <= LAPS; lap++) {
        const int first = lap % 5 ? 0 : (int)(lap / 5 % TURNS);
        for (int held = 0; held < trial.count; held++) {
            if (trial.holder[held] != thread || trial.tickets[held].turn < first) {
                continue;
            }
            turnstile_enter(trial.turnstile, held, first, lap);
            check_earlier_turns(held, first, lap);
            if ((lap + (unsigned)held) % 701 == 0) {
                usleep(600);
            }
            trial.stamp[held] = lap;
            if (trial.tickets[held].turn < TURNS) {
                turnstile_pass_on(trial.turnstile, held, turnstile_leave(trial.turnstile, held),
                                  lap, NULL, NULL);
            }
        }
        barrier_wait(trial.barrier, trial.core[thread], (interlude){0}, NULL);
    }
}

static void make_gates(void *memory) {
    trial.turnstile = turnstile_new(memory, trial.tickets, trial.count, trial.cores);
    trial.barrier = barrier_new(memory, THREADS, trial.core, trial.cores, false);
}

static bool run_trial(int cores) {
    trial.cores = cores;
    trial.count = 0;
    for (int turn = 0; turn <= TURNS; turn++) {
        for (int thread = 0; thread < THREADS; thread++) {
            trial.core[thread] = thread * cores / THREADS;
            if (takes_part(thread, turn)) {
                trial.holder[trial.count] = thread;
                trial.stamp[trial.count] = 0;
                trial.tickets[trial.count++] = (ticket){turn, trial.core[thread]};
            }
        }
    }
    arena memory = {0};
    dcg_error error;
    team_member members[THREADS];
    for (int thread = 0; thread < THREADS; thread++) {
        members[thread].place = trial.core[thread];
    }
    struct team team = {
        .threads = THREADS, .members = members, .stack_bytes = 1 << 20, .work = work};
    const bool started = run_task(make_gates, &memory, NULL, &error) && team_start(&team, &error);
    if (started) {
        team_release(&team, true);
    }
    arena_free(&memory);
    return started;
}

int main(void) {
    const bool ran = run_trial(1) && run_trial(2) && run_trial(5);
    printf("%ld turns came early\n", atomic_load(&wrong));
    return !ran || atomic_load(&wrong) != 0;
}
