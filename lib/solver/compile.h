/* Steps compiled into the loop that runs them, which then vectorizes across agents.
 *
 * The call through a pointer costs more than a Jacobi update does. So a built-in solver ends with a
 * line that names the steps that it spends its time in, and the registry pairs the two:
 *
 *     COMPILE(compiled_jacobi, solver_jacobi, iterate);
 *
 * Its agents' states are then kept word by word in planes, and a step works on a copy, so that it
 * costs only the words that it uses. Results are the same bits either way. The threads engine has
 * nothing to vectorize, and calls the plain steps.
 *
 * A tile's agents share one copy of a reduction's totals. So such a solver may not read them while
 * the next reduction travels.
 *
 * A solver that mixes is compiled only for one unknown, and exact messages that all arrive. A tile
 * is then mixed beforehand, as one product. So each step must mix the x that it last recorded, and
 * send the new x to everyone in one call. */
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

/* Kept vectors are compiled only for one unknown. */
ALWAYS_INLINE size_t words_of(const dcg_solver *solver) {
    return solver->state_size / sizeof(state_word) + (size_t)solver->kept_vectors;
}

ALWAYS_INLINE bool sends_messages(const dcg_solver *solver) {
    return solver->message_length || solver->sent_vectors;
}

/* A constant, once the solver's own function has been inlined. */
ALWAYS_INLINE size_t shortest_message(const dcg_solver *solver) {
    static const double settings[DCG_MAX_SETTINGS];
    return solver->sent_vectors
               ? (size_t)solver->sent_vectors
               : solver->message_length(
                     &(dcg_shape){.unknowns = 1, .columns = 1, .degree = 1, .settings = settings});
}

/* Messages are compiled for one column, at the length that the smallest problem
 * gives them. Their sizes and most of their checks then fold away. */
ALWAYS_INLINE bool is_compiled_for(const dcg_agent *me, const dcg_solver *solver) {
    const struct job *job = agent_job(me);
    if (solver->reduced_values > MAX_COMPILED_TOTALS) {
        return false;
    }
    return sends_messages(solver)
               ? me->columns == 1 && !job->links.dropped_bits && !messages_can_wait_unread(job) &&
                     job->message_length == shortest_message(solver)
               : !me->lane.many_columns;
}

/* What a handle points to, and is the same for every lane of a batch. */
typedef struct {
    int64_t records;
    double answer, totals[MAX_COMPILED_TOTALS];
    struct messages_port port;
} batch_constants;

/* The handle that a loop works with. It is a copy, and so can live in registers, and what is known
 * of the solver at compile time is put in for its checks to fold away. */
ALWAYS_INLINE dcg_agent copy_handle(const dcg_agent *handle, const dcg_solver *solver,
                                    batch_constants *copies) {
    dcg_agent me = *handle;
    copies->records = *handle->records;
    me.records = &copies->records;
#pragma GCC unroll 4
    for (int k = 0; k < solver->reduced_values; k++) {
        copies->totals[k] = handle->lane.totals[(size_t)k * handle->lane.total_stride];
    }
    me.lane.totals = copies->totals;
    me.lane.total_stride = 1;
    me.lane.shares_totals = true;
    me.traits = solver->traits;
    me.lane.many_columns = false;
    me.lane.record_refusal = NULL;
    me.lane.term_count = solver->reduced_values;
    if (solver->kept_vectors) {
        me.traits |= DCG_NEEDS_SIZE; /* which shared unknowns imply */
        copies->answer = *handle->answer;
        me.answer = &copies->answer;
        me.unknowns = 1;
        me.kept_vectors = solver->kept_vectors;
        me.vectors_offset = solver->state_size;
    }
    if (sends_messages(solver)) {
        messages_borrow(&me, &copies->port, shortest_message(solver));
    }
    return me;
}

#define STATE_WORDS (sizeof(struct state) / sizeof(state_word))

/* The last `scalar_count` words of the state are the tile's. `prelude` is an expression in `me`,
 * which may change only those, and is false to decline. `action` is one in `me`, `lanes` and `k`.
 * `start` is the handle's. Without `restrict`, it would be read again after each message is
 * written. */
#define COMPILED_LOOP(name, solver, scalar_count, prelude, action)                              \
    ALWAYS_INLINE void name##_lane(dcg_agent *me, const batch *lanes, size_t first, int k,      \
                                   const state_word *copy) {                                    \
        const size_t count = words_of(&(solver)) - (scalar_count);                              \
        struct state state;                                                                     \
        state_word words[STATE_WORDS] = {0};                                                    \
        gather_words(words, lanes->state + k, me->plane, count);                                \
        gather_words(words + count, copy + count, 1, scalar_count);                             \
        memcpy(&state, words, sizeof state);                                                    \
        dcg_enter(&me->lane, &lanes->all, first, k, &state);                                    \
        (action);                                                                               \
        me->lane.state = NULL;                                                                  \
        state_word changed[STATE_WORDS];                                                        \
        memcpy(changed, &state, sizeof state);                                                  \
        store_state(changed, words, lanes->state + k, me->plane, count);                        \
    }                                                                                           \
    ALWAYS_INLINE bool name##_prelude(dcg_agent *me, state_word *scalars, state_word *copy) {   \
        struct state state;                                                                     \
        gather_words(copy + STATE_WORDS - (scalar_count), scalars, 1, scalar_count);            \
        memcpy(&state, copy, sizeof state);                                                     \
        me->lane.state = &state;                                                                \
        const bool usual = (prelude);                                                           \
        me->lane.state = NULL;                                                                  \
        memcpy(copy, &state, sizeof state);                                                     \
        if (usual) { /* or else the plain step starts again from the old scalars */             \
            gather_words(scalars, copy + STATE_WORDS - (scalar_count), 1, scalar_count);        \
        }                                                                                       \
        return usual;                                                                           \
    }                                                                                           \
    __attribute__((flatten)) WIDEST static bool name(const dcg_agent *handle, batch lanes,      \
                                                     const int *restrict start) {               \
        batch_constants copies;                                                                 \
        dcg_agent me = copy_handle(handle, &(solver), &copies);                                 \
        me.lane.start = start;                                                                  \
        const size_t first = me.lane.at;                                                        \
        const int count = lanes.all.count;                                                      \
        state_word copy[STATE_WORDS] = {0};                                                     \
        if (!name##_prelude(&me, lanes.scalars, copy)) {                                        \
            return false;                                                                       \
        }                                                                                       \
        if (sends_messages(&(solver)) &&                                                        \
            !copies.port.in_bulk) { /* each adds to the port's counts */                        \
            for (int k = 0; k < count; k++) {                                                   \
                name##_lane(&me, &lanes, first, k, copy);                                       \
            }                                                                                   \
        } else {                                                                                \
            INDEPENDENT_ITERATIONS for (int k = 0; k < count; k++) {                            \
                name##_lane(&me, &lanes, first, k, copy);                                       \
            }                                                                                   \
        }                                                                                       \
        if (sends_messages(&(solver))) {                                                        \
            messages_give_back(handle, &copies.port, lanes.all.first, lanes.all.first + count); \
        }                                                                                       \
        return true;                                                                            \
    }

/* A loop for each of the steps `one` and `other`, and one for a sweep's turn. */
#define COMPILE_TWO(name, solver, scalar_count, one, other, prelude, rest)           \
    COMPILED_LOOP(name##_one, solver, scalar_count, true,                            \
                  dcg_leave(&me->lane, &lanes->all, k, one(me)))                     \
    COMPILED_LOOP(name##_other, solver, scalar_count, prelude,                       \
                  dcg_leave(&me->lane, &lanes->all, k, rest(me)))                    \
    COMPILED_LOOP(name##_turn, solver, scalar_count, true,                           \
                  lanes->turned[k] = (solver).turn ? (solver).turn(me) : 0)          \
    static bool name##_run(const dcg_agent *me, const batch *lanes, dcg_step step) { \
        return is_compiled_for(me, &(solver)) &&                                     \
               (lanes->turned   ? name##_turn(me, *lanes, me->lane.start)            \
                : step == (one) ? name##_one(me, *lanes, me->lane.start)             \
                                : (one) != (other) && step == (other) &&             \
                                      name##_other(me, *lanes, me->lane.start));     \
    }                                                                                \
    _Static_assert(STATE_WORDS <= MAX_STATE_WORDS, #name);                           \
    const struct compiled_solver name = {name##_run, scalar_count}

#define COMPILE_WITHOUT_SCALARS(name, solver, one, other, ...) \
    COMPILE_TWO(name, solver, 0, one, other, true, other)

/* With one step or two, of a solver whose state is a `struct state`. */
#define COMPILE(name, solver, ...) \
    COMPILE_WITHOUT_SCALARS(name, solver, __VA_ARGS__, __VA_ARGS__, unused)

/* For a state that ends in scalars, from `field` on. They follow from the totals of reductions
 * alone, so every agent of a component has the same bits there, and a tile keeps one copy.
 * The step `other` must be `prelude(me) ? rest(me) : ...`. Of the compiled code, only `prelude` may
 * change the scalars, and it runs once for a tile. The solver may not sweep or tolerate stale
 * values. */
#define COMPILE_WITH_SCALARS(name, solver, field, one, other, prelude, rest)                    \
    COMPILE_TWO(name, solver, STATE_WORDS - offsetof(struct state, field) / sizeof(state_word), \
                one, other, prelude(me), rest)

#endif
