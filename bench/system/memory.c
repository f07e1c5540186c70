#include "system/memory.h"

void *must_have(void *allocated) {
    if (!allocated) {
        give_up("out of memory; use a smaller problem or raise the limit");
    }
    return allocated;
}

char *text_of_list(const char *format, va_list arguments) {
    char *text = NULL;
    return must_have(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_of_list(format, arguments);
    va_end(arguments);
    return text;
}

FILE *text_begin(text_stream *draft) {
    draft->stream = must_have(open_memstream(&draft->text, &draft->size));
    return draft->stream;
}

char *text_end(text_stream *draft) {
    const bool whole = !ferror(draft->stream);
    return must_have(fclose(draft->stream) == 0 && whole ? draft->text : NULL);
}

void free_variable(void *variable) {
    free(*(void **)variable);
}

void free_options_variable(dcg_options **variable) {
    dcg_options_free(*variable);
}

/* ---- The arena ---- */

/* One of the two is NULL. */
typedef struct {
    void *memory;
    json_t *value;
} holding;

static holding *held;
static size_t held_count, held_room;

static holding hold(holding one) {
    if (held_count == held_room) {
        held_room = 2 * held_room + 256;
        held = must_have(reallocarray(held, held_room, sizeof *held));
    }
    held[held_count++] = one;
    return one;
}

void *arena_hold(void *allocated) {
    return hold((holding){.memory = allocated}).memory;
}

json_t *arena_json(json_t *value) {
    return hold((holding){.value = value}).value;
}

char *arena_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_of_list(format, arguments);
    va_end(arguments);
    return arena_hold(text);
}

char *arena_join(const char *first, const char *separator, const char *second) {
    return arena_text("%s%s%s", first, *first && *second ? separator : "", second);
}

size_t arena_mark(void) {
    return held_count;
}

void arena_release(const size_t *mark) {
    for (; held_count > *mark; held_count--) {
        free(held[held_count - 1].memory);
        json_decref(held[held_count - 1].value);
    }
}
