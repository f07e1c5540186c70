/* A task is straight-line code, such as reading a file. A refusal, or a lack of memory, leaves it
 * by a long jump. The task owns what its code has allocated, so nothing leaks. */
#ifndef BASE_TASK_H
#define BASE_TASK_H

#include "base/error.h"

#include <stdlib.h>

/* A list of objects that are released together. NULL is the empty list. */
typedef struct owned owned;

void owned_free(owned **list);

/* Runs `work` in the C locale. What it keeps is added to *kept, even if it fails. Everything below
 * is for the thread's current task. */
bool run_task(void (*work)(void *), void *context, owned **kept, dcg_error *error);

/* False if `work` fails. The task goes on, so this can stand between a step and a library. */
bool task_attempt(void (*work)(void *), void *context);

/* task_fail ends the task with what task_error holds. */
dcg_error *task_error(void);
_Noreturn void task_fail(void);

#define REFUSE_AS(kind, ...) (error_set(task_error(), kind, __VA_ARGS__), task_fail())
#define REFUSE(...) REFUSE_AS(DCG_BAD_INPUT, __VA_ARGS__)
#define ENSURE(condition, ...) ((condition) ? (void)0 : REFUSE(__VA_ARGS__))
#define ENSURE_MEMORY(ok) task_check((ok) || OUT_OF_MEMORY(task_error()))

/* For a call that has been given task_error. The macro adds that as the last argument. */
static inline void task_check(bool ok) {
    if (!ok) {
        task_fail();
    }
}
#define TRY(function, ...) task_check(function(__VA_ARGS__, task_error()))

/* Zeroed items. Kept ones outlive the task, and scratch does not. */
void *task_allocate(size_t count, size_t size, bool is_kept) __attribute__((returns_nonnull));
#define KEPT(type, count) ((type *)task_allocate((size_t)(count), sizeof(type), true))
#define SCRATCH(type, count) ((type *)task_allocate((size_t)(count), sizeof(type), false))

/* Takes over what was allocated elsewhere, and returns it. NULL stands for a lack of memory. */
void *task_hold(void *scratch, void (*release)(void *)) __attribute__((returns_nonnull));

/* The first makes scratch outlive the task, and returns it. The second releases scratch, or
 * something kept, at once. Both accept NULL. */
void *task_keep(void *scratch);
void task_release(void *object);

/* Releases the scratch that is newer than the mark, or all of it if the mark is NULL. */
const owned *scratch_mark(void);
void scratch_release(const owned *mark);

/* A list starts from {0}. Its items are scratch, and growing does not move them past a mark. */
#define LIST_OF(type)           \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }
void *task_grow(void *items, size_t *capacity, size_t needed, size_t size);
#define RESERVE(list, more)                                                                 \
    ((list).count + (more) <= (list).capacity                                               \
         ? (list).items                                                                     \
         : ((list).items = task_grow((list).items, &(list).capacity, (list).count + (more), \
                                     sizeof *(list).items)))
#define APPEND(list, item) (RESERVE(list, 1), (list).items[(list).count++] = (item))

#endif
