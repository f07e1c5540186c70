#include "analysis/arena.h"

#include <stdarg.h>

/* One of the two is NULL. */
typedef struct {
    void *memory;
    json_t *value;
} holding;

static holding *held;
static size_t held_count, held_room;

static void hold(holding one) {
    if (held_count == held_room) {
        held_room = 2 * held_room + 256;
        held = must_have(reallocarray(held, held_room, sizeof *held));
    }
    held[held_count++] = one;
}

size_t arena_mark(void) {
    return held_count;
}

void arena_release(size_t mark) {
    for (; held_count > mark; held_count--) {
        free(held[held_count - 1].memory);
        json_decref(held[held_count - 1].value);
    }
}

void *arena_hold(void *allocated) {
    hold((holding){.memory = allocated});
    return allocated;
}

json_t *arena_json(json_t *value) {
    hold((holding){.value = value});
    return value;
}

char *arena_text(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return arena_hold(must_have(length < 0 ? NULL : text));
}

char *arena_join(const char *first, const char *separator, const char *second) {
    return arena_text("%s%s%s", first, *first && *second ? separator : "", second);
}
