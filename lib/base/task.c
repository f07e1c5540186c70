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
    jmp_buf *exit;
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

bool task_attempt(void (*work)(void *), void *context) {
    jmp_buf here;
    jmp_buf *const outer = current->exit;
    current->exit = &here;
    if (setjmp(here)) {
        current->exit = outer;
        return false;
    }
    work(context);
    current->exit = outer;
    return true;
}

bool run_task(void (*work)(void *), void *context, owned **kept, dcg_error *error) {
    task *outer = current;
    task now = {.error = error, .kept = kept};
    current = &now;
    void *locale = c_locale_enter();
    const bool ok = task_attempt(work, context);
    owned_free(&now.scratch); /* first, since it may hold another locale */
    c_locale_leave(locale);
    current = outer;
    return ok;
}

dcg_error *task_error(void) {
    return current->error;
}

void task_fail(void) {
    longjmp(*current->exit, 1);
}

static void *own(owned **list, void *object, void (*release)(void *)) {
    ENSURE_MEMORY(object);
    owned *newest = NEW(owned, 1);
    if (!newest) {
        release(object);
    }
    ENSURE_MEMORY(newest);
    *newest = (owned){object, release, *list};
    *list = newest;
    return object;
}

void *task_hold(void *scratch, void (*release)(void *)) {
    return own(&current->scratch, scratch, release);
}

void *task_allocate(size_t count, size_t size, bool is_kept) {
    void *items = own(is_kept ? current->kept : &current->scratch, allocate(count, size), free);
    prefer_huge_pages(items, count * size);
    return items;
}

static owned *find_in(owned *list, const void *object) {
    while (list && list->object != object) {
        list = list->older;
    }
    return list;
}

/* Its place stays in the list, empty, since a mark may point to it. */
static owned disown(const void *object) {
    owned *place = find_in(current->scratch, object);
    place = place ? place : find_in(*current->kept, object);
    const owned was = *place;
    *place = (owned){NULL, free, was.older};
    return was;
}

void *task_keep(void *scratch) {
    return scratch ? own(current->kept, scratch, disown(scratch).release) : NULL;
}

void task_release(void *object) {
    if (object) {
        disown(object).release(object);
    }
}

void *task_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (!items) {
        return task_hold(grow(NULL, capacity, needed, size), free);
    }
    owned *place = find_in(current->scratch, items);
    void *grown = grow(items, capacity, needed, size);
    ENSURE_MEMORY(grown);
    return place->object = grown;
}

const owned *scratch_mark(void) {
    return current->scratch;
}

void scratch_release(const owned *mark) {
    release_down_to(&current->scratch, mark);
}
