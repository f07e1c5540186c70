/* Steps compiled into the loop that runs them, which then vectorizes across agents.
 *
 * The call through a pointer costs more than a Jacobi update does. So a built-in solver ends with a
 * line that names the steps that it spends its time in, and the registry pairs the two:
 *
 *     COMPILE(compiled_jacobi, solver_jacobi, iterate);
 *
 * Its agents' states are then kept word by word in planes, and a step works on a copy, so that it
 * costs only the words that it uses. Results are the same bits either way. */
#ifndef SOLVER_COMPILE_H
#define SOLVER_COMPILE_H

#include "agent/compiled.h"
#include "transport/messages.h"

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

ALWAYS_INLINE bool sends_messages(const dcg_solver *solver) {
    const dcg_extension *extension = solver->reserved[0];
    return extension && extension->message_length;
}

/* A constant, once the solver's own function has been inlined. */
ALWAYS_INLINE size_t shortest_message(const dcg_solver *solver) {
    static const double settings[DCG_MAX_SETTINGS];
    const dcg_extension *extension = solver->reserved[0];
    return extension->message_length(
        &(dcg_shape){.unknowns = 1, .columns = 1, .degree = 1, .settings = settings});
}

/* Messages are compiled for one column on exact links, at the length that the smallest problem
 * gives them. Their sizes and most of their checks then fold away. */
ALWAYS_INLINE bool is_compiled_for(const dcg_agent *me, const dcg_solver *solver) {
    const struct job *job = agent_job(me);
    return sends_messages(solver) ? me->columns == 1 && !job_is_inexact(job) &&
                                        job->message_length == shortest_message(solver)
                                  : !me->many_columns;
}

/* The handle that a loop works with. It is a copy, and so can live in registers, and what is known
 * of the solver at compile time is put in for its checks to fold away. */
ALWAYS_INLINE dcg_agent copy_handle(const dcg_agent *handle, const dcg_solver *solver,
                                    const int64_t *records, struct messages_port *port) {
    dcg_agent me = *handle;
    me.records = records;
    me.traits = solver->traits;
    me.many_columns = false;
    me.term_count = solver->reduced_values;
    if (sends_messages(solver)) {
        messages_borrow(&me, port, shortest_message(solver));
    }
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
        const size_t count = (solver).state_size / sizeof(state_word);                       \
        struct state state;                                                                  \
        state_word words[sizeof state / sizeof(state_word)] = {0};                           \
        load_state(words, lanes->state + k, me->plane, count);                               \
        memcpy(&state, words, sizeof state);                                                 \
        enter_lane(me, lanes, first, k, &state);                                             \
        (action);                                                                            \
        me->state = NULL;                                                                    \
        state_word changed[sizeof state / sizeof(state_word)];                               \
        memcpy(changed, &state, sizeof state);                                               \
        store_state(changed, words, lanes->state + k, me->plane, count);                     \
    }                                                                                        \
    __attribute__((flatten)) WIDEST static void name(const dcg_agent *handle, batch lanes) { \
        const int64_t records = *handle->records;                                            \
        struct messages_port port;                                                           \
        dcg_agent me = copy_handle(handle, &(solver), &records, &port);                      \
        const size_t first = me.at;                                                          \
        const int count = lanes.count;                                                       \
        if (sends_messages(&(solver))) { /* every lane adds to the port's counts */          \
            for (int k = 0; k < count; k++) {                                                \
                name##_lane(&me, &lanes, first, k);                                          \
            }                                                                                \
            messages_give_back(handle, &port);                                               \
            return;                                                                          \
        }                                                                                    \
        INDEPENDENT_ITERATIONS for (int k = 0; k < count; k++) {                             \
            name##_lane(&me, &lanes, first, k);                                              \
        }                                                                                    \
    }

#define COMPILE_TWO(name, solver, one, other, ...)                                               \
    COMPILED_LOOP(name##_one, solver, leave_lane(me, lanes, k, one(me)))                         \
    COMPILED_LOOP(name##_other, solver, leave_lane(me, lanes, k, other(me)))                     \
    COMPILED_LOOP(name##_turn, solver, lanes->turned[k] = (solver).turn ? (solver).turn(me) : 0) \
    static bool name##_run(const dcg_agent *me, const batch *lanes, dcg_step step) {             \
        if (!is_compiled_for(me, &(solver))) {                                                   \
            return false;                                                                        \
        }                                                                                        \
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
