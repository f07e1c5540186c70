/* Two levels. The threads of one core gather first, and the last of them stands for the core.
 *
 * That one has its core to itself, so it spins while it waits for the other cores. The rest must
 * give way to each other. sched_yield is the cheapest way to, until another process wants the core:
 * each yield then hands it a whole time slice. A core that sees such a gap sleeps on a futex for a
 * while instead, and for longer each time that the gap comes back. */
#include "engine/barrier.h"

#include "base/clock.h"
#include "base/memory.h"

#include <limits.h>
#include <linux/futex.h>
#include <pthread.h>
#include <sched.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <unistd.h>

static const int64_t STOLEN_NS = 700000; /* under a time slice, and far over a context switch */
static const int64_t SHORTEST_RETREAT_NS = 4000000;
static const int64_t LONGEST_RETREAT_NS = 4000000000;
static const int64_t SHORTEST_SPIN_NS = 2000;
static const int64_t LONGEST_SPIN_NS = 300000;

/* A meeting point. The counters are on one line on purpose: whoever arrives last needs all three.
 */
typedef struct {
    alignas(CACHE_LINE) atomic_uint arrived;
    atomic_uint generation, sleepers;
    unsigned expected;
} level;

/* The times are hints, so relaxed order will do. They are atomic because pinning can fail. */
typedef struct {
    level threads;
    _Atomic int64_t last_seen, sleep_until, retreat;
    int64_t spin; /* only the thread that stands for the core uses this */
} core_state;

struct barrier {
    level all;
    alignas(CACHE_LINE) core_state *cores;
    bool yardstick;
    pthread_barrier_t plain;
    arena memory;
};

#define PEEK(atomic) atomic_load_explicit(&(atomic), memory_order_relaxed)
#define HINT(atomic, value) atomic_store_explicit(&(atomic), value, memory_order_relaxed)

static inline void relax_cpu(void) {
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

/* True for the last to arrive. The chain of these read-modify-writes carries every earlier
 * arrival's writes to it. */
static bool arrive(level *point) {
    if (atomic_fetch_add_explicit(&point->arrived, 1, memory_order_acq_rel) + 1 < point->expected) {
        return false;
    }
    HINT(point->arrived, 0);
    return true;
}

/* Acquires what open_level releases. */
static bool has_opened(level *point, unsigned generation) {
    return atomic_load_explicit(&point->generation, memory_order_acquire) != generation;
}

/* Sequentially consistent, with sleep_at: either this sees the sleeper or the sleeper sees this. */
static void open_level(level *point) {
    atomic_fetch_add(&point->generation, 1);
    if (atomic_load(&point->sleepers) > 0) {
        syscall(SYS_futex, &point->generation, FUTEX_WAKE_PRIVATE, INT_MAX, NULL, NULL, 0);
    }
}

static void sleep_at(level *point, unsigned generation) {
    atomic_fetch_add(&point->sleepers, 1);
    while (atomic_load(&point->generation) == generation) {
        syscall(SYS_futex, &point->generation, FUTEX_WAIT_PRIVATE, generation, NULL, NULL, 0);
    }
    atomic_fetch_sub(&point->sleepers, 1);
}

static void retreat_from_yielding(core_state *core, int64_t now) {
    const int64_t last = PEEK(core->retreat);
    const bool came_back = now - PEEK(core->sleep_until) < 8 * SHORTEST_RETREAT_NS;
    const int64_t longer = last < LONGEST_RETREAT_NS ? 4 * last : last;
    HINT(core->retreat, came_back && last ? longer : SHORTEST_RETREAT_NS);
    HINT(core->sleep_until, now + PEEK(core->retreat));
}

static void give_way(core_state *core, unsigned generation) {
    int64_t now = now_ns();
    while (!has_opened(&core->threads, generation)) {
        if (now < PEEK(core->sleep_until)) {
            sleep_at(&core->threads, generation);
            return;
        }
        HINT(core->last_seen, now);
        sched_yield();
        now = now_ns();
        if (now - PEEK(core->last_seen) > STOLEN_NS && now >= PEEK(core->sleep_until)) {
            retreat_from_yielding(core, now);
        }
    }
}

/* Spins less after each spin that was in vain. Two cores that take turns to sleep would never
 * learn that spinning pays again, so now and then the longest spin is tried anyway. */
static void wait_for_cores(level *all, core_state *core, unsigned generation) {
    const int64_t patience = generation % 128 ? core->spin : LONGEST_SPIN_NS;
    int64_t deadline = 0;
    for (unsigned spins = 1; !has_opened(all, generation); spins++) {
        relax_cpu();
        if (spins % 64) {
            continue;
        }
        const int64_t now = now_ns();
        deadline = deadline ? deadline : now + patience;
        if (now > deadline) {
            core->spin = core->spin > SHORTEST_SPIN_NS ? core->spin / 2 : core->spin;
            sleep_at(all, generation);
            return;
        }
    }
    core->spin = LONGEST_SPIN_NS;
}

void barrier_wait(barrier *gate, int core, void (*alone)(void *), void *context) {
    if (gate->yardstick) {
        if (arrive(&gate->all)) {
            alone(context);
        }
        pthread_barrier_wait(&gate->plain);
        return;
    }
    core_state *mine = &gate->cores[core];
    const bool crowded = mine->threads.expected > 1;
    /* Both levels open once per round, so this core's count serves for the other too. */
    const unsigned generation = PEEK(mine->threads.generation);
    if (crowded && !arrive(&mine->threads)) {
        give_way(mine, generation);
        return;
    }
    if (arrive(&gate->all)) {
        alone(context);
        open_level(&gate->all);
    } else {
        wait_for_cores(&gate->all, mine, generation);
    }
    if (crowded) {
        HINT(mine->last_seen, now_ns());
        open_level(&mine->threads);
    } else {
        HINT(mine->threads.generation, generation + 1);
    }
}

barrier *barrier_new(int threads, const int *core, int cores, bool yardstick) {
    arena memory = {0};
    barrier *gate = ARENA_NEW(&memory, barrier, 1);
    core_state *states = ARENA_NEW(&memory, core_state, cores);
    if (memory.failed ||
        (yardstick && pthread_barrier_init(&gate->plain, NULL, (unsigned)threads) != 0)) {
        arena_free(&memory);
        return NULL;
    }
    gate->cores = states;
    gate->yardstick = yardstick;
    gate->memory = memory;
    for (int t = 0; t < threads; t++) {
        const bool first_on_core = states[core[t]].threads.expected++ == 0;
        gate->all.expected += yardstick || first_on_core;
        states[core[t]].spin = LONGEST_SPIN_NS;
    }
    return gate;
}

void barrier_free(barrier *gate) {
    if (!gate) {
        return;
    }
    if (gate->yardstick) {
        pthread_barrier_destroy(&gate->plain);
    }
    arena memory = gate->memory;
    arena_free(&memory);
}
