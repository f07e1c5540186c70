#include "io/text/decimal.h"

#include "base/ascii.h"
#include "base/number.h"

#include <limits.h>
#include <math.h>

static double parse_decimal(const char *text, bool fortran) {
    double value = 0;
    if (parse_real(text, &value)) {
        return value;
    }
    char plain[128];
    const size_t length = strspn(text, DIGITS "+-.,eEdD");
    if (text[length] || length >= sizeof plain) {
        return NAN;
    }
    for (size_t k = 0; k <= length; k++) {
        const bool comma =
            text[k] == ',' && k > 0 && is_digit(text[k - 1]) && is_digit(text[k + 1]);
        const bool exponent =
            to_lower(text[k]) == 'd' && (fortran || after_sign(&text[k + 1]) > &text[k + 1]);
        plain[k] = (char)(comma ? '.' : exponent ? 'e' : text[k]);
    }
    return parse_real(plain, &value) ? value : (double)NAN;
}

double decimal_or_nan(const char *text) {
    return parse_decimal(text, false);
}

bool is_decimal(const char *text) {
    return !isnan(decimal_or_nan(text));
}

int parse_index(const char *text) {
    const double value = decimal_or_nan(text);
    return value >= 0 && value < INT_MAX && value == (int)value ? (int)value : -1;
}

static bool may_group_thousands(const char *text, const char *comma) {
    const char *digits = after_sign(text);
    return *digits != '0' && comma - digits <= 3 && strspn(comma + 1, DIGITS) == 3 && !comma[4];
}

double read_decimal(source *file, int line, const char *text, const char *heading) {
    decimal_marks *marks = &file->marks;
    const double value = parse_decimal(text, marks->is_fortran);
    const char *under = *heading ? " under the heading " : "";
    ENSURE_AT(*text, file, line, "an empty cell%s%s where a number belongs; fill it in", under,
              SHOWN(heading));
    ENSURE_AT(
        !isnan(value), file, line,
        "\"%s\"%s%s is not a finite number; write it like -1234.5 or 1.2e-3, without units or "
        "thousands separators",
        SHOWN(text), under, SHOWN(heading));
    const char *comma = strchr(text, ',');
    marks->comma_is_decimal |= comma && !may_group_thousands(text, comma);
    if (comma && marks->comma_line == 0) {
        marks->comma_line = line;
        marks->first_comma = excerpt_of(text);
    } else if (marks->point_line == 0 && strchr(text, '.')) {
        marks->point_line = line;
    }
    ENSURE_AT(marks->comma_line == 0 || marks->point_line == 0, file, line,
              "numbers have both a comma (\"%s\", line %d) and a point (line %d), so one may group "
              "thousands; use a single decimal mark and no grouping",
              marks->first_comma.text, marks->comma_line, marks->point_line);
    return value;
}

void check_decimal_mark(const source *file) {
    ENSURE_AT(
        file->marks.comma_line == 0 || file->marks.comma_is_decimal, file, file->marks.comma_line,
        "the comma in \"%s\" may mark decimals or group thousands; use a decimal point and no "
        "grouping",
        file->marks.first_comma.text);
}
