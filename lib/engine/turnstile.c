/* Waking a thread on another core costs an interrupt, and more if that core has gone idle. So, as
 * in the barrier, the last of a core's threads to leave a turn stands for the core: it spins until
 * the core's next turn has come, and wakes that turn's threads itself. */
#include "engine/turnstile.h"

#include "base/clock.h"
#include "base/task.h"
#include "engine/placement.h"

static const int64_t LONGEST_SPIN_NS = 200000;

typedef struct {
    postmark passed;
    alignas(CACHE_LINE) headcount count;
} gate;

/* The threads of one core in one turn. They pass its gate to enter, and arrive at it to leave. */
typedef struct group {
    gate own;
    int turn, turn_before;         /* the latter passes over empty turns, and is -1 at first */
    gate *end, *end_before;        /* of those two turns; groups arrive at these */
    struct group *earlier, *later; /* on its core */
} group;

struct turnstile {
    group **group_of; /* by ticket */
    int64_t spin_ns;  /* none if cores share CPUs, since it may hold up the awaited one */
};

struct turnstile *turnstile_new(arena *memory, const ticket *tickets, int count, int cores) {
    struct turnstile *turnstile = ARENA_NEW(memory, struct turnstile, 1);
    group **group_of = ARENA_NEW(memory, group *, count);
    group **latest = SCRATCH(group *, cores);
    group *unused = ARENA_NEW(memory, group, count); /* at most */
    gate *ends = ARENA_NEW(memory, gate, count ? tickets[count - 1].turn + 1 : 0);
    ENSURE_MEMORY(!memory->failed);
    int turn_before = -1;
    for (int k = 0; k < count; k++) {
        const ticket held = tickets[k];
        if (k > 0 && held.turn != tickets[k - 1].turn) {
            turn_before = tickets[k - 1].turn;
        }
        group *last = latest[held.core];
        if (!last || last->turn != held.turn) {
            *unused = (group){.turn = held.turn,
                              .turn_before = turn_before,
                              .end = &ends[held.turn],
                              .end_before = turn_before < 0 ? NULL : &ends[turn_before],
                              .earlier = last};
            unused->end->count.expected++;
            if (last) {
                last->later = unused;
            }
            latest[held.core] = unused++;
        }
        group_of[k] = latest[held.core];
        group_of[k]->own.count.expected++;
    }
    turnstile->group_of = group_of;
    turnstile->spin_ns = cores > placement_count() ? 0 : LONGEST_SPIN_NS;
    return turnstile;
}

bool turnstile_enter(struct turnstile *turnstile, int held, int first, unsigned lap) {
    group *mine = turnstile->group_of[held];
    if (mine->earlier && mine->earlier->turn >= first) {
        postmark_sleep(&mine->own.passed, lap);
    } else if (mine->turn_before >= first) {
        postmark_sleep(&mine->end_before->passed, lap); /* no thread stands for this core yet */
        return atomic_load_explicit(&mine->own.count.arrived, memory_order_relaxed) == 0;
    }
    return false;
}

leaving turnstile_leave(struct turnstile *turnstile, int held) {
    group *mine = turnstile->group_of[held];
    if (headcount_arrive(&mine->own.count) > 0) {
        return NOT_LAST;
    }
    return headcount_arrive(&mine->end->count) > 0 ? LAST_OF_CORE : LAST_OF_ALL;
}

void turnstile_pass_on(struct turnstile *turnstile, int held, leaving left, unsigned lap,
                       idle_hook on_idle, void *context) {
    group *mine = turnstile->group_of[held];
    if (left == NOT_LAST) {
        return;
    }
    if (left == LAST_OF_ALL) {
        postmark_publish(&mine->end->passed, lap);
    }
    postmark *awaited = &mine->later->end_before->passed;
    if (!postmark_shows(awaited, lap)) {
        tell_idle(on_idle, context, true);
        for (const int64_t deadline = now_ns() + turnstile->spin_ns;
             !postmark_shows(awaited, lap);) {
            relax_cpu();
            if (now_ns() > deadline) {
                postmark_sleep(awaited, lap);
            }
        }
        tell_idle(on_idle, context, false);
    }
    postmark_publish(&mine->later->own.passed, lap);
}
