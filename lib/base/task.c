#include "base/task.h"

#include "base/memory.h"
#include "base/number.h"

#include <setjmp.h>

struct owned {
    void *object;
    void (*release)(void *);
    owned *older;
};

typedef struct {
    dcg_error *error;
    owned **kept, *scratch;
    jmp_buf exit;
} task;

static _Thread_local task *current;

static void release_down_to(owned **list, const owned *mark) {
    while (*list != mark) {
        owned *newest = *list;
        *list = newest->older;
        newest->release(newest->object);
        free(newest);
    }
}

void owned_free(owned **list) {
    release_down_to(list, NULL);
}

/* Apart from run_task, whose variables a long jump would leave undefined. */
static bool reaches_end(void (*work)(void *), void *context) {
    if (setjmp(current->exit)) {
        return false;
    }
    work(context);
    return true;
}

bool run_task(void (*work)(void *), void *context, owned **kept, dcg_error *error) {
    task *outer = current;
    task now = {.error = error, .kept = kept};
    current = &now;
    void *locale = c_locale_enter();
    const bool ok = reaches_end(work, context);
    c_locale_leave(locale);
    owned_free(&now.scratch);
    current = outer;
    return ok;
}

dcg_error *task_error(void) {
    return current->error;
}

void task_fail(void) {
    longjmp(current->exit, 1);
}

static void *own(owned **list, void *object, void (*release)(void *)) {
    owned *newest = NEW(owned, 1);
    if (!newest) {
        release(object);
    }
    ENSURE_MEMORY(newest);
    *newest = (owned){object, release, *list};
    *list = newest;
    return object;
}

void *task_keep(void *items) {
    return own(current->kept, items, free);
}

void *task_hold(void *scratch, void (*release)(void *)) {
    return own(&current->scratch, scratch, release);
}

void *task_allocate(size_t count, size_t size, bool is_kept) {
    void *items = allocate(count, size);
    ENSURE_MEMORY(items);
    prefer_huge_pages(items, count * size);
    return is_kept ? task_keep(items) : task_hold(items, free);
}

const owned *scratch_mark(void) {
    return current->scratch;
}

void scratch_release(const owned *mark) {
    release_down_to(&current->scratch, mark);
}
