/* Steps compiled into the loop that runs them, which then vectorizes across agents.
 *
 * The call through a pointer costs more than a Jacobi update does. So a built-in solver ends with a
 * line that names the steps that it spends its time in, and the registry pairs the two:
 *
 *     COMPILE(compiled_jacobi, solver_jacobi, iterate);
 *
 * Its agents' states are then kept word by word in planes, and a step works on a copy, so that it
 * costs only the words that it uses. Results are the same bits either way. */
#ifndef AGENT_COMPILED_H
#define AGENT_COMPILED_H

#include "agent/handle.h"
#include "base/vector.h"

#include <string.h>

typedef uint64_t state_word;

enum { MAX_STATE_WORDS = 32 };

/* Some lanes of one tile. Each array starts at the first of them. */
typedef struct {
    int first, count;
    state_word *state;
    double *products;
    double *residuals;
    step_effects *done;
    dcg_step *next;
    double *turned; /* NULL unless this is their turn in a sweep: the values to send */
} batch;

struct compiled_solver {
    /* Runs the lanes, which are all due for `step` or for their turn. False if it lacks that loop.
     */
    bool (*run)(const dcg_agent *me, const batch *lanes, dcg_step step);
};

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

ALWAYS_INLINE void load_state(state_word *copy, const state_word *planes, size_t plane,
                              size_t words) {
#pragma GCC unroll 32
    for (size_t word = 0; word < words; word++) {
        copy[word] = planes[word * plane];
    }
}

/* The compiler knows a word that a step never writes to be the same, and drops its load too. */
ALWAYS_INLINE void store_state(const state_word *copy, const state_word *loaded, state_word *planes,
                               size_t plane, size_t words) {
#pragma GCC unroll 32
    for (size_t word = 0; word < words; word++) {
        const bool same = copy[word] == loaded[word];
        if (!__builtin_constant_p(same) || !same) {
            planes[word * plane] = copy[word];
        }
    }
}

/* The handle that a loop works with. It is a copy, and so can live in registers, and what is known
 * of the solver at compile time is put in for its checks to fold away. */
ALWAYS_INLINE dcg_agent copy_handle(const dcg_agent *handle, const dcg_solver *solver,
                                    const int64_t *records) {
    dcg_agent me = *handle;
    me.records = records;
    me.traits = solver->traits;
    me.many_columns = false;
    me.term_count = solver->reduced_values;
    return me;
}

ALWAYS_INLINE void enter_lane(dcg_agent *me, const batch *lanes, size_t first, int k, void *state) {
    me->state = state;
    agent_enter(me, lanes->first + k);
    me->at = first + (size_t)k;
    me->product = lanes->products[k];
}

ALWAYS_INLINE void leave_lane(const dcg_agent *me, const batch *lanes, int k, dcg_next next) {
    lanes->next[k] = next.step;
    lanes->done[k] = me->done | next.request;
    lanes->residuals[k] = me->residual;
}

/* `action` is an expression in `me`, `lanes` and `k`. */
#define COMPILED_LOOP(name, solver, action)                                                  \
    ALWAYS_INLINE void name##_lane(dcg_agent *me, const batch *lanes, size_t first, int k) { \
        struct state state;                                                                  \
        state_word words[sizeof state / sizeof(state_word)];                                 \
        load_state(words, lanes->state + k, me->plane, sizeof state / sizeof(state_word));   \
        memcpy(&state, words, sizeof state);                                                 \
        enter_lane(me, lanes, first, k, &state);                                             \
        (action);                                                                            \
        me->state = NULL;                                                                    \
        state_word changed[sizeof state / sizeof(state_word)];                               \
        memcpy(changed, &state, sizeof state);                                               \
        store_state(changed, words, lanes->state + k, me->plane,                             \
                    sizeof state / sizeof(state_word));                                      \
    }                                                                                        \
    __attribute__((flatten)) WIDEST static void name(const dcg_agent *handle, batch lanes) { \
        const int64_t records = *handle->records;                                            \
        dcg_agent me = copy_handle(handle, &(solver), &records);                             \
        const size_t first = me.at;                                                          \
        const int count = lanes.count;                                                       \
        INDEPENDENT_ITERATIONS for (int k = 0; k < count; k++) {                             \
            name##_lane(&me, &lanes, first, k);                                              \
        }                                                                                    \
    }

#define COMPILE_TWO(name, solver, one, other, ...)                                               \
    COMPILED_LOOP(name##_one, solver, leave_lane(me, lanes, k, one(me)))                         \
    COMPILED_LOOP(name##_other, solver, leave_lane(me, lanes, k, other(me)))                     \
    COMPILED_LOOP(name##_turn, solver, lanes->turned[k] = (solver).turn ? (solver).turn(me) : 0) \
    static bool name##_run(const dcg_agent *me, const batch *lanes, dcg_step step) {             \
        if (lanes->turned) {                                                                     \
            name##_turn(me, *lanes);                                                             \
        } else if (step == (one)) {                                                              \
            name##_one(me, *lanes);                                                              \
        } else if ((one) != (other) && step == (other)) {                                        \
            name##_other(me, *lanes);                                                            \
        } else {                                                                                 \
            return false;                                                                        \
        }                                                                                        \
        return true;                                                                             \
    }                                                                                            \
    _Static_assert(sizeof(struct state) <= MAX_STATE_WORDS * sizeof(state_word), #name);         \
    const struct compiled_solver name = {name##_run}

/* With one step or two, of a solver whose state is a `struct state`. */
#define COMPILE(name, solver, ...) COMPILE_TWO(name, solver, __VA_ARGS__, __VA_ARGS__, unused)

#endif
