#include "system/memory.h"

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

void free_variable(void *variable) {
    free(*(void **)variable);
}

void free_options_variable(dcg_options **variable) {
    dcg_options_free(*variable);
}
