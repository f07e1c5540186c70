#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(dcg_error *error, dcg_error_kind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error->kind = kind;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}
