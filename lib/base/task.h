/* A task is straight-line code, such as building a problem. A refusal, or a lack of memory, leaves
 * it by a long jump. The task owns what its code has allocated, so nothing leaks. */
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

/* Each takes over what was allocated elsewhere, and returns it. Both accept NULL. */
void *task_keep(void *items);
void *task_hold(void *scratch, void (*release)(void *));

/* Releases the scratch that is newer than the mark, or all of it if the mark is NULL. */
const owned *scratch_mark(void);
void scratch_release(const owned *mark);

#endif
