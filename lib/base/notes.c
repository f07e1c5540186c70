#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>

void notes_add(notes *list, const char *format, ...) {
    if (list->count == MAX_NOTES) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(list->text[list->count++], NOTE_SIZE, format, arguments);
    va_end(arguments);
}
