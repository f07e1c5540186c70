#include "console/format.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>

static const short_text unknown = {"-"};

short_text small_text(double value) {
    short_text text;
    snprintf(text.s, sizeof text.s, "%.1e", value);
    return isnan(value) ? unknown : value == 0 ? (short_text){"0"} : text;
}

short_text count_text(double count) {
    if (!(count >= 0 && count < 1e19)) {
        return small_text(count);
    }
    char digits[24];
    short_text text = {""};
    const int length = snprintf(digits, sizeof digits, "%.0f", count);
    for (int k = 0, at = 0; k < length; k++) {
        if (k > 0 && (length - k) % 3 == 0) {
            text.s[at++] = ',';
        }
        text.s[at++] = digits[k];
    }
    return text;
}

/* Three digits, in the largest of the units, each 1000 times the last, that leaves one in front. */
static short_text scaled_text(double value, const char *const *units) {
    if (!(value >= 0 && value < 1e24)) {
        return small_text(value);
    }
    const bool whole = value < 999.5;
    for (; value >= 999.5 && units[1]; units++) {
        value /= 1000;
    }
    short_text text;
    snprintf(text.s, sizeof text.s, "%.*f %s",
             whole || value >= 99.95 ? 0
             : value >= 9.995        ? 1
                                     : 2,
             value, *units);
    return text;
}

short_text bytes_text(double bytes) {
    return scaled_text(bytes, (const char *const[]){"B", "kB", "MB", "GB", "TB", "PB", NULL});
}

short_text seconds_text(double seconds) {
    return scaled_text(seconds * 1e9, (const char *const[]){"ns", "us", "ms", "s", NULL});
}

short_text joules_text(double joules) {
    return scaled_text(joules * 1e9,
                       (const char *const[]){"nJ", "uJ", "mJ", "J", "kJ", "MJ", NULL});
}

short_text ratio_text(double ratio) {
    if (!(ratio < 999.5)) {
        return count_text(ratio);
    }
    short_text text;
    snprintf(text.s, sizeof text.s, "%.3g", ratio);
    return text;
}

char *make_printable(char *text) {
    for (char *byte = text; *byte; byte++) {
        if ((unsigned char)*byte < ' ' || *byte == 0x7f) {
            *byte = '?';
        }
    }
    return text;
}
