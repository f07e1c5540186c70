#include "io/text/source.h"

#include <stdarg.h>

void fault_at(const source *file, int line, const char *format, ...) {
    char fault[sizeof task_error()->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    error_set(task_error(), DCG_BAD_INPUT, "%s%s%.0d: %s%s", file->path, line ? ":" : "", line,
              fault, file->advice);
}

void remark_at(const source *file, int line, const char *format, ...) {
    char remark[NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark, sizeof remark, format, arguments);
    va_end(arguments);
    notes *list = file->remarks;
    notes_add(list, "%s%s%.0d: %s", file->path, line ? ":" : "", line, remark);
    /* A trace is read twice when it gives both the network and the losses. */
    for (int k = 0; k < list->count - 1; k++) {
        list->count -= strcmp(list->text[k], list->text[list->count - 1]) == 0;
    }
}

excerpt excerpt_of(const char *text) {
    excerpt shown;
    size_t length = 0;
    while (length < sizeof shown.text - sizeof "..." && text[length] && text[length] != '\n') {
        length++;
    }
    while (length > 0 && ((unsigned char)text[length] & 0xc0) == 0x80) {
        length--;
    }
    snprintf(shown.text, sizeof shown.text, "%.*s%s", (int)length, text, text[length] ? "..." : "");
    return shown;
}
