#include "io/text/source.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    char text[16];
} line_suffix;

static line_suffix suffix_for(int line) {
    line_suffix suffix = {""};
    if (line > 0) {
        snprintf(suffix.text, sizeof suffix.text, ":%d", line);
    }
    return suffix;
}

void error_locate(const source *file, int line, dcg_error *error) {
    const dcg_error cause = *error;
    error_set(error, cause.kind, "%s%s: %s", file->path, suffix_for(line).text, cause.message);
}

void error_at(const source *file, int line, dcg_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error->kind = DCG_BAD_INPUT;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error_locate(file, line, error);
}

void remark_at(const source *file, int line, const char *format, ...) {
    char remark[NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark, sizeof remark, format, arguments);
    va_end(arguments);
    notes *list = file->remarks;
    notes_add(list, "%s%s: %s", file->path, suffix_for(line).text, remark);
    /* A trace is read twice when it gives both the network and the losses. */
    for (int k = 0; k < list->count - 1; k++) {
        if (strcmp(list->text[k], list->text[list->count - 1]) == 0) {
            list->count--;
            return;
        }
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
