#include "io/text/reading.h"

#include "base/memory.h"

#include <stdlib.h>

struct holding {
    struct holding *older;
    void *object;
    void (*destroy)(void *);
    bool kept;
};

bool attempt(const source *file, reading_step *step, void *context) {
    jmp_buf here;
    jmp_buf *const outer = file->now->exit;
    file->now->exit = &here;
    if (setjmp(here) != 0) {
        file->now->exit = outer;
        return false;
    }
    step(file, context);
    file->now->exit = outer;
    return true;
}

bool run_reading(const source *file, reading_step *step, void *context, dcg_error *error) {
    struct reading now = {0};
    source own = *file;
    own.now = &now;
    const bool ok = attempt(&own, step, context);
    for (struct holding *last = now.held; last; last = now.held) {
        if (!ok || !last->kept) {
            last->destroy(last->object);
        }
        now.held = last->older;
        free(last);
    }
    return ok || FAIL_AS(error, now.error.kind, "%s%s", now.error.message,
                         now.error.kind == DCG_BAD_INPUT ? now.advice : "");
}

void give_up(const source *file) {
    longjmp(*file->now->exit, 1);
}

void *hold(const source *file, void *object, void (*destroy)(void *)) {
    struct holding *added = object ? NEW(struct holding, 1) : NULL;
    if (!added) {
        destroy(object);
        (void)OUT_OF_MEMORY(&file->now->error);
        give_up(file);
    }
    *added = (struct holding){file->now->held, object, destroy, false};
    file->now->held = added;
    return object;
}

void *hold_zeroed(const source *file, size_t count, size_t size) {
    return hold(file, allocate(count, size), free);
}

static void destroy_names(void *table) {
    names_free(table);
}

names *held_names(const source *file) {
    return hold(file, names_new(), destroy_names);
}

/* The link that points to the object's holding. */
static struct holding **find(const source *file, const void *object) {
    struct holding **link = &file->now->held;
    while ((*link)->object != object) {
        link = &(*link)->older;
    }
    return link;
}

void *keep(const source *file, void *object) {
    if (object) {
        (*find(file, object))->kept = true;
    }
    return object;
}

void release(const source *file, void *object) {
    if (object) {
        struct holding **link = find(file, object);
        struct holding *found = *link;
        *link = found->older;
        found->destroy(object);
        free(found);
    }
}

void *enlarge(const source *file, void *items, size_t *capacity, size_t needed, size_t size) {
    if (!items) {
        return hold_zeroed(file, *capacity = needed, size);
    }
    struct holding *found = *find(file, items);
    void *grown = grow(items, capacity, needed, size);
    return grown ? (found->object = grown) : hold(file, NULL, free);
}
