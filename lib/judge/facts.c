#include "judge/facts.h"

#include <stdarg.h>
#include <stdio.h>

void note_value(facts *found, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    found->values[found->count].name = name;
    vsnprintf(found->values[found->count++].text, NOTE_SIZE, format, arguments);
    va_end(arguments);
}
