#include "io/text/decimal.h"

#include "base/ascii.h"
#include "base/number.h"

#include <float.h>
#include <limits.h>
#include <math.h>

enum { MAX_RESPELLED = 128 };

/* Much faster than the general case, and exact. */
static bool parse_digits(const char *text, double *value) {
    int length = 0;
    for (*value = 0; length < DBL_DIG && is_digit(text[length]); length++) {
        *value = 10 * *value + (text[length] - '0');
    }
    return length > 0 && !text[length];
}

static bool parse_decimal(const char *text, double *value) {
    if (parse_digits(text, value) || parse_real(text, value)) {
        return true;
    }
    char plain[MAX_RESPELLED];
    size_t k = 0;
    for (; text[k]; k++) {
        if (k + 1 == sizeof plain) {
            return false;
        }
        plain[k] = text[k];
        if (text[k] == ',' && k > 0 && is_digit(text[k - 1]) && is_digit(text[k + 1])) {
            plain[k] = '.';
        } else if (to_lower(text[k]) == 'd') {
            plain[k] = 'e';
        }
    }
    plain[k] = '\0';
    return parse_real(plain, value);
}

double decimal_or_nan(const char *text) {
    double value = 0;
    return parse_decimal(text, &value) ? value : (double)NAN;
}

bool is_decimal(const char *text) {
    return !isnan(decimal_or_nan(text));
}

int parse_index(const char *text) {
    const double value = decimal_or_nan(text);
    return value >= 0 && value < INT_MAX && value == trunc(value) ? (int)value : -1;
}

static bool may_group_thousands(const char *text, const char *comma) {
    const char *digits = after_sign(text);
    return *digits != '0' && comma - digits <= 3 && strspn(comma + 1, DIGITS) == 3 && !comma[4];
}

bool decimal_read(decimal_marks *marks, const source *file, int line, const char *text,
                  double *value, dcg_error *error) {
    if (!*text) {
        return FAIL_AT(file, line, error, "an empty cell where a number belongs; fill it in");
    }
    if (!parse_decimal(text, value)) {
        return FAIL_AT(file, line, error,
                       "\"%s\" is not a finite number; write it like -1234.5 or 1.2e-3, without "
                       "units or thousands separators",
                       SHOWN(text));
    }
    const char *comma = strchr(text, ',');
    if (comma) {
        marks->comma_is_decimal |= !may_group_thousands(text, comma);
        if (marks->comma_line == 0) {
            marks->comma_line = line;
            marks->first_comma = excerpt_of(text);
        }
    } else if (marks->point_line == 0 && strchr(text, '.')) {
        marks->point_line = line;
    }
    if (marks->comma_line > 0 && marks->point_line > 0) {
        return FAIL_AT(file, line, error,
                       "numbers have both a comma (\"%s\", line %d) and a point (line %d), so one "
                       "may group thousands; use a single decimal mark and no grouping",
                       marks->first_comma.text, marks->comma_line, marks->point_line);
    }
    return true;
}

bool decimal_marks_settled(const decimal_marks *marks, const source *file, dcg_error *error) {
    return marks->comma_line == 0 || marks->comma_is_decimal ||
           FAIL_AT(file, marks->comma_line, error,
                   "the comma in \"%s\" may mark decimals or group thousands; use a decimal point "
                   "and no grouping",
                   marks->first_comma.text);
}
