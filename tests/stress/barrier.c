/* Plain memory that only the barrier orders. Now and then a thread dawdles, so that the others take
 * the sleeping paths too. */
#include "engine/barrier.h"
#include "base/task.h"
#include "engine/team.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MOST = 24, ROUNDS = 3000 };

static struct {
    struct barrier *barrier;
    int threads, core[MOST];
    long progress[MOST], echo[MOST], on_core[MOST], total;
    int cores;
    bool yardstick;
} trial;

static atomic_long wrong;

static void add_up_core(void *core) {
    long *sum = &trial.on_core[*(int *)core];
    *sum = 0;
    for (int t = 0; t < trial.threads; t++) {
        *sum += trial.core[t] == *(int *)core ? trial.progress[t] : 0;
    }
}

static void add_up(void *unused) {
    (void)unused;
    trial.total = 0;
    for (int core = 0; core < MOST; core++) {
        trial.total += trial.on_core[core];
    }
}

static void work(void *unused, int thread) {
    (void)unused;
    for (long round = 1; round <= ROUNDS; round++) {
        if ((round + thread) % 701 == 0) {
            usleep(1500);
        }
        trial.progress[thread] = round;
        barrier_wait(trial.barrier, trial.core[thread], (interlude){add_up_core, add_up, NULL},
                     &trial.core[thread]);
        const long total = trial.total;
        trial.echo[thread] = round;
        barrier_wait(trial.barrier, trial.core[thread], (interlude){0}, NULL);
        if (total != round * trial.threads || trial.echo[(thread + 1) % trial.threads] != round) {
            atomic_fetch_add_explicit(&wrong, 1, memory_order_relaxed);
        }
    }
}

static void make_barrier(void *memory) {
    trial.barrier = barrier_new(memory, trial.threads, trial.core, trial.cores, trial.yardstick);
}

static bool run_trial(int threads, int cores, bool yardstick) {
    dcg_error error;
    trial.threads = threads;
    trial.cores = cores;
    trial.yardstick = yardstick;
    memset(trial.on_core, 0, sizeof trial.on_core);
    team_member members[MOST];
    for (int t = 0; t < threads; t++) {
        members[t].place = trial.core[t] = t % cores;
    }
    arena memory = {0};
    struct team team = {
        .threads = threads, .members = members, .stack_bytes = 1 << 20, .work = work};
    const bool started = run_task(make_barrier, &memory, NULL, &error) && team_start(&team, &error);
    if (started) {
        team_release(&team, true);
    }
    arena_free(&memory);
    return started;
}

int main(void) {
    const bool ran = run_trial(1, 1, false) && run_trial(2, 2, false) && run_trial(3, 5, false) &&
                     run_trial(7, 1, false) && run_trial(MOST, 2, false) &&
                     run_trial(7, 4, false) && run_trial(5, 2, true);
    printf("%ld wrong totals\n", atomic_load(&wrong));
    return !ran || atomic_load(&wrong) != 0;
}
