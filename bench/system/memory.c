#include "system/memory.h"

#include <jansson.h>
#include <stdarg.h>

void *must_have(void *allocated) {
    if (!allocated) {
        give_up("out of memory; use a smaller problem or raise the limit");
    }
    return allocated;
}

char *text_of(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return must_have(length < 0 ? NULL : text);
}

void must_close_text(FILE *stream, char *const *text) {
    const bool whole = !ferror(stream);
    must_have(fclose(stream) == 0 && whole ? *text : NULL);
}

static void *allocate_or_give_up(size_t size) {
    return must_have(malloc(size));
}

void memory_guard_json(void) {
    json_set_alloc_funcs(allocate_or_give_up, free);
}
