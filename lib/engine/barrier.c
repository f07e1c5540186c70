/* Two levels. The threads of one core gather first, and the last of them stands for the core: it
 * publishes the core's postmark and waits for the other cores'. If there is work to do alone, the
 * first core does it before publishing, and the others wait for that core only.
 *
 * The thread that stands for a core spins, unless cores share CPUs. The rest must give way to each
 * other. sched_yield is the cheapest way to, until another process wants the core: each yield then
 * hands it a whole time slice. A core that sees such a gap sleeps on a futex for a while instead,
 * and for longer each time that the gap comes back. */
#include "engine/barrier.h"

#include "base/clock.h"
#include "base/task.h"
#include "engine/placement.h"

#include <pthread.h>
#include <sched.h>

static const int64_t STOLEN_NS = 700000; /* under a time slice, and far over a context switch */
static const int64_t TURN_NS = 5000;     /* about what one thread's turn on a core costs */
static const int64_t SHORTEST_RETREAT_NS = 8000000;
static const int64_t LONGEST_RETREAT_NS = 4000000000;
static const int64_t SHORTEST_SPIN_NS = 2000;
static const int64_t LONGEST_SPIN_NS = 300000;

enum { TURNS_PER_READING = 8 };

/* Threads that have just started are out of step in the scheduler's queue, and some would get two
 * turns in every round. Sleeping through the first rounds puts them in line. */
enum { SETTLING_ROUNDS = 4 };

typedef struct {
    postmark reached; /* for other cores */
    postmark opened;  /* for its own threads */
    alignas(CACHE_LINE) headcount threads;
    bool crowded; /* there are fewer CPUs than cores, so spinning may hold up the awaited one */
    int64_t spin; /* only the thread that stands for the core uses this */

    /* Hints, so relaxed order will do. They are atomic because pinning can fail. */
    _Atomic int64_t last_seen, sleep_until, retreat;
} core_state;

struct barrier {
    core_state *cores;
    int *used, used_count; /* the cores that have threads */
    bool yardstick, shares_cores;
    pthread_barrier_t plain; /* glibc's holds no resources, so it is never destroyed */
    headcount whole;         /* under the yardstick: of the cores */
};

#define PEEK(atomic) atomic_load_explicit(&(atomic), memory_order_relaxed)
#define HINT(atomic, value) atomic_store_explicit(&(atomic), value, memory_order_relaxed)

/* Called every few turns on the core, so a gap is a few threads' work and their switches. */
static void note_turn(core_state *core, int64_t now) {
    const int64_t gap = now - PEEK(core->last_seen);
    HINT(core->last_seen, now);
    if (gap > STOLEN_NS && now >= PEEK(core->sleep_until)) {
        /* A single gap may be an interrupt or the hypervisor, and is only noted. */
        const int64_t last = PEEK(core->retreat);
        const bool came_back = now - gap - PEEK(core->sleep_until) < SHORTEST_RETREAT_NS;
        const int64_t longer = last < LONGEST_RETREAT_NS ? 4 * last : last;
        HINT(core->retreat, !came_back ? 0 : last ? longer : SHORTEST_RETREAT_NS);
        HINT(core->sleep_until, now + PEEK(core->retreat));
    }
}

/* Reading the clock costs a few per cent of a turn, so most threads go by the last reading. */
static void give_way(core_state *core, unsigned round, unsigned to_come) {
    for (bool timed = to_come % TURNS_PER_READING == 1; !postmark_shows(&core->opened, round);
         timed = true) {
        if (timed) {
            note_turn(core, now_ns());
        }
        if (round <= SETTLING_ROUNDS || PEEK(core->last_seen) < PEEK(core->sleep_until)) {
            postmark_sleep(&core->opened, round);
        } else {
            sched_yield();
        }
    }
}

/* Spins less after each spin that was in vain. Two cores that take turns to sleep would never
 * learn that spinning pays again, so now and then the longest spin is tried anyway. */
static void wait_for_core(core_state *mine, core_state *other, unsigned round) {
    const int64_t patience = mine->crowded ? 0 : round % 128 ? mine->spin : LONGEST_SPIN_NS;
    int64_t deadline = 0;
    for (unsigned spins = 1; !postmark_shows(&other->reached, round); spins++) {
        relax_cpu();
        if (spins % 64) {
            continue;
        }
        const int64_t now = now_ns();
        deadline = deadline ? deadline : now + patience;
        if (!mine->crowded && mine->threads.expected > 1 && now >= PEEK(mine->sleep_until) &&
            now < deadline + mine->threads.expected * TURN_NS) {
            /* The rest are yielding, so a sleeper would wake at the back of their queue. */
            note_turn(mine, now);
        } else if (now > deadline) {
            mine->spin = mine->spin > SHORTEST_SPIN_NS ? mine->spin / 2 : mine->spin;
            postmark_sleep(&other->reached, round);
            return;
        }
    }
    mine->spin = LONGEST_SPIN_NS;
}

static void meet_other_cores(const struct barrier *barrier, core_state *mine, unsigned round,
                             void (*alone)(void *), void *context) {
    const bool works_alone = alone && mine == &barrier->cores[barrier->used[0]];
    const int awaited = alone && !works_alone ? 1 : barrier->used_count;
    if (!works_alone) {
        postmark_publish(&mine->reached, round);
    }
    for (int k = 0; k < awaited; k++) {
        if (&barrier->cores[barrier->used[k]] != mine) {
            wait_for_core(mine, &barrier->cores[barrier->used[k]], round);
        }
    }
    if (works_alone) {
        alone(context);
        postmark_publish(&mine->reached, round);
    }
}

static void wait_plainly(struct barrier *barrier, core_state *mine, interlude work, void *context) {
    if ((work.each_core || work.alone || work.on_idle) && headcount_arrive(&mine->threads) == 0) {
        if (work.each_core) {
            work.each_core(context);
        }
        const bool others_are_busy = headcount_arrive(&barrier->whole) > 0;
        if (work.alone && !others_are_busy) {
            work.alone(context);
        }
        tell_idle(work.on_idle, context, others_are_busy);
    }
    pthread_barrier_wait(&barrier->plain);
}

void barrier_wait(struct barrier *barrier, int core, interlude work, void *context) {
    core_state *mine = &barrier->cores[core];
    if (barrier->yardstick) {
        wait_plainly(barrier, mine, work, context);
        return;
    }
    const unsigned round = PEEK(mine->opened.round) + 1;
    const unsigned to_come = mine->threads.expected > 1 ? headcount_arrive(&mine->threads) : 0;
    if (to_come > 0) {
        give_way(mine, round, to_come);
        return;
    }
    if (work.each_core) {
        work.each_core(context);
    }
    if (barrier->used_count > 1) {
        tell_idle(work.on_idle, context, true);
        meet_other_cores(barrier, mine, round, work.alone, context);
    } else if (work.alone) {
        work.alone(context);
    }
    tell_idle(work.on_idle, context, false);
    if (mine->threads.expected > 1) {
        HINT(mine->last_seen, now_ns());
        postmark_publish(&mine->opened, round);
    } else {
        HINT(mine->opened.round, round);
    }
}

void barrier_settle(struct barrier *barrier, int core) {
    for (int round = 0; barrier->shares_cores && round < SETTLING_ROUNDS; round++) {
        barrier_wait(barrier, core, (interlude){0}, NULL);
    }
}

void barrier_excuse_absence(struct barrier *barrier, int core) {
    HINT(barrier->cores[core].last_seen, now_ns());
}

struct barrier *barrier_new(arena *memory, int threads, const int *core, int cores,
                            bool yardstick) {
    struct barrier *barrier = ARENA_NEW(memory, struct barrier, 1);
    core_state *states = ARENA_NEW(memory, core_state, cores);
    int *used = ARENA_NEW(memory, int, cores);
    ENSURE_MEMORY(!memory->failed);
    ENSURE_MEMORY(!yardstick ||
                  pthread_barrier_init(&barrier->plain, NULL, (unsigned)threads) == 0);
    barrier->cores = states;
    barrier->used = used;
    barrier->yardstick = yardstick;
    const bool crowded = cores > placement_count();
    for (int t = 0; t < threads; t++) {
        core_state *home = &states[core[t]];
        if (home->threads.expected++ == 0) {
            used[barrier->used_count++] = core[t];
            home->spin = LONGEST_SPIN_NS;
            HINT(home->sleep_until, -LONGEST_RETREAT_NS); /* no gap has been seen yet */
            HINT(home->last_seen, now_ns());
            home->crowded = crowded;
        }
    }
    barrier->shares_cores = threads > barrier->used_count;
    barrier->whole.expected = (unsigned)barrier->used_count;
    return barrier;
}
