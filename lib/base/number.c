#include "base/number.h"

#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void *c_locale_enter(void) {
    /* The C locale is built in: asking for it allocates nothing and cannot fail. */
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

void c_locale_leave(void *previous) {
    freelocale(uselocale(previous));
}

static bool made_of(const char *text, const char *alphabet) {
    return *text && text[strspn(text, alphabet)] == '\0';
}

bool parse_real(const char *text, double *value) {
    if (!made_of(text, "0123456789+-.eE")) {
        return false;
    }
    char *end = NULL;
    void *locale = c_locale_enter();
    *value = strtod(text, &end);
    c_locale_leave(locale);
    return *end == '\0' && isfinite(*value);
}

bool parse_integer(const char *text, int64_t *value) {
    if (!made_of(text, "0123456789+-")) {
        return false;
    }
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return *end == '\0' && errno == 0;
}
