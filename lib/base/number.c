#include "base/number.h"

#include "base/ascii.h"

#include <errno.h>
#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *c_locale_enter(void) {
    /* The C locale is built in: asking for it allocates nothing and cannot fail. */
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

void *utf8_locale_enter(void) {
    const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return utf8 ? uselocale(utf8) : c_locale_enter();
}

void c_locale_leave(void *previous) {
    freelocale(uselocale(previous));
}

/* Reads digits into *whole, and returns how many there were. It is right only for up to 19. */
static int read_digits(const char **text, uint64_t *whole) {
    const char *start = *text;
    for (; is_digit(**text); ++*text) {
        *whole = 10 * *whole + (uint64_t)(**text - '0');
    }
    return (int)(*text - start);
}

enum { MOST_DIGITS = 19, MOST_POWER = 27 }; /* at which 10^k and 5^k fit in 64 bits */

static uint64_t power_of_five(int exponent) {
    static const uint64_t small[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t large[] = {1, 390625, 152587890625U, 59604644775390625U};
    return small[exponent % 8] * large[exponent / 8];
}

/* digits * 10^power, correctly rounded, in several times less time than strtod takes. */
static bool scale_exactly(uint64_t digits, int power, double *value) {
    if (abs(power) > MOST_POWER) {
        return false;
    }
    const uint64_t fives = power_of_five(abs(power));
    const double twos = 1 << abs(power);
    if (digits == 0 || (digits | fives) >> DBL_MANT_DIG == 0) { /* one rounding of exact operands */
        const double tens = (double)fives * twos;
        *value = power < 0 ? (double)digits / tens : (double)digits * tens;
        return true;
    }
#ifdef __SIZEOF_INT128__
    __extension__ typedef unsigned __int128 wide;
    if (power >= 0) {
        *value = (double)((wide)digits * fives) * twos;
        return true;
    }
    /* The quotient has more bits than a double, and a last bit that stands for any remainder. So it
     * rounds as the exact value does. */
    const int shift = 62 + __builtin_clzll(digits) - __builtin_clzll(fives);
    const wide dividend = (wide)digits << shift;
    const uint64_t quotient = (uint64_t)(dividend / fives);
    const double scale =
        (double)(UINT64_C(1) << shift / 2) * (double)(UINT64_C(1) << (shift + 1) / 2);
    *value = (double)(quotient | ((wide)quotient * fives != dividend)) / (scale * twos);
    return true;
#else
    return false;
#endif
}

bool parse_real(const char *text, double *value) {
    const char *at = after_sign(text);
    uint64_t digits = 0;
    uint64_t exponent = 0;
    const bool has_zero = *at == '0';
    at += has_zero;
    const int before = read_digits(&at, &digits);
    const int after = *at == '.' ? (at++, read_digits(&at, &digits)) : 0;
    const char *mark = at;
    const int exponent_digits =
        to_lower(*at) == 'e' ? (at = after_sign(at + 1), read_digits(&at, &exponent)) : -1;
    if (*at || has_zero + before + after == 0 || exponent_digits == 0) {
        return false;
    }
    if (before + after <= MOST_DIGITS && exponent_digits < 4 &&
        scale_exactly(digits, (*mark && mark[1] == '-' ? -(int)exponent : (int)exponent) - after,
                      value)) {
        *value = *text == '-' ? -*value : *value;
        return true;
    }
    void *locale = c_locale_enter();
    *value = strtod(text, NULL);
    c_locale_leave(locale);
    return isfinite(*value);
}

bool parse_integer(const char *text, int64_t *value) {
    const char *at = after_sign(text);
    uint64_t whole = 0;
    const int digits = read_digits(&at, &whole);
    if (*at || digits == 0) {
        return false;
    }
    if (digits < MOST_DIGITS) {
        *value = *text == '-' ? -(int64_t)whole : (int64_t)whole;
        return true;
    }
    errno = 0;
    *value = strtoll(text, NULL, 10);
    return errno == 0;
}

bool parse_span(const char *text, int64_t *first, int64_t *last) {
    const char *dots = strstr(text, "..");
    char start[32];
    const size_t length = dots ? (size_t)(dots - text) : strlen(text);
    snprintf(start, sizeof start, "%s", text);
    start[length < sizeof start ? length : 0] = '\0';
    return parse_integer(start, first) && parse_integer(dots ? dots + 2 : text, last) &&
           *first >= 0 && *first <= *last;
}

const char *parse_named_numbers(const char *text, const char *form, const named_number *known) {
    for (; *text; text += 1 + strcspn(text + 1, ":")) {
        char field[256];
        if (snprintf(field, sizeof field, "%.*s", (int)strcspn(text + 1, ":"), text + 1) >=
            (int)sizeof field) {
            return "it is too long";
        }
        char *value = field;
        const char *name = strsep(&value, "=");
        const named_number *number = known;
        while (number->name && strcmp(number->name, name) != 0) {
            number++;
        }
        const char *in_form = memmem(form, strlen(form), text, 1 + strlen(name));
        if (!number->name || !in_form || in_form[1 + strlen(name)] != '=') {
            return "there is no such setting";
        }
        double *into = number->value;
        if (!value || !parse_real(value, into) || *into < number->least || *into > number->most ||
            (number->is_whole && *into != floor(*into))) {
            return number->rule;
        }
    }
    return NULL;
}
