#include "base/error.h"

#include "base/number.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(dcg_error *error, dcg_error_kind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error->kind = kind;
    void *locale = c_locale_enter();
    vsnprintf(error->message, sizeof error->message, format, arguments);
    c_locale_leave(locale);
    va_end(arguments);
}
