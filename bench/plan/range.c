#include "plan/range.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST, LAST, STEP, PARTS };

/* digits * 10^exponent */
typedef struct {
    int64_t digits;
    int exponent;
    bool overflowed;
} decimal;

static void append_digit(decimal *number, int digit) {
    number->overflowed |= __builtin_mul_overflow(number->digits, 10, &number->digits) ||
                          __builtin_add_overflow(number->digits, digit, &number->digits);
}

/* Returns what follows the number and any blanks, or NULL if there is no number. */
static const char *read_decimal(const char *text, decimal *number) {
    *number = (decimal){0};
    text += strspn(text, " \t");
    const int sign = *text == '-' ? -1 : 1;
    text += *text == '-' || *text == '+';
    const char *start = text;
    for (; isdigit((unsigned char)*text); text++) {
        append_digit(number, sign * (*text - '0'));
    }
    if (*text == '.' && isdigit((unsigned char)text[1])) {
        for (text++; isdigit((unsigned char)*text); text++) {
            append_digit(number, sign * (*text - '0'));
            number->exponent--;
        }
    }
    if (text == start) {
        return NULL;
    }
    if (*text == 'e' || *text == 'E') {
        char *end = NULL;
        const long power = strtol(text + 1, &end, 10);
        number->overflowed |= power < -400 || power > 400;
        number->exponent += number->overflowed ? 0 : (int)power;
        text = end > text + 1 ? end : text;
    }
    return text + strspn(text, " \t");
}

/* How many numbers there are with ".." between them, or 0 if the text is anything else. */
static int read_parts(const char *text, decimal *parts) {
    for (int count = 1; count <= PARTS; count++, text += 2) {
        text = read_decimal(text, &parts[count - 1]);
        if (!text || strncmp(text, "..", 2) != 0) {
            return text && !*text ? count : 0;
        }
    }
    return 0;
}

/* Gives all the parts one exponent. False if their digits do not fit. */
static bool align(decimal *parts) {
    int least = parts[0].exponent;
    for (int k = 1; k < PARTS; k++) {
        least = parts[k].exponent < least ? parts[k].exponent : least;
    }
    bool fits = true;
    for (int k = 0; k < PARTS; k++) {
        for (; parts[k].exponent > least; parts[k].exponent--) {
            append_digit(&parts[k], 0);
        }
        fits &= !parts[k].overflowed;
    }
    return fits;
}

/* As a person writes it: 0, 2000, 1.25, 0.001 or 2.5e-7. It does not depend on how the range was
 * spelled, so a run keeps its name when the range grows. */
static json_t *decimal_text(int64_t value, int exponent) {
    static const char zeros[] = "000000000000000000";
    if (value == 0) {
        return json_string("0");
    }
    for (; value % 10 == 0; value /= 10) {
        exponent++;
    }
    char written[24];
    snprintf(written, sizeof written, "%" PRId64, value);
    const char *sign = value < 0 ? "-" : "";
    const char *digits = written + (value < 0);
    const int before_point = (int)strlen(digits) + exponent;
    if (before_point < -3 || before_point > (int)sizeof zeros) {
        return json_sprintf("%s%c%s%se%d", sign, digits[0], digits[1] ? "." : "", digits + 1,
                            before_point - 1);
    }
    if (exponent >= 0) {
        return json_sprintf("%s%s%.*s", sign, digits, exponent, zeros);
    }
    return before_point > 0
               ? json_sprintf("%s%.*s.%s", sign, before_point, digits, digits + before_point)
               : json_sprintf("%s0.%.*s%s", sign, -before_point, zeros, digits);
}

void range_append(json_t *values, const char *text, int most, origin at) {
    decimal parts[PARTS] = {[STEP] = {.digits = 1}};
    const int count = read_parts(text, parts);
    if (count < 2) {
        json_array_append_new(values, json_string_nocheck(text));
        return;
    }
    const bool stepped = count == PARTS;
    /* Nobody who writes 1e3..1e5 means every whole number between. */
    if (!stepped && (parts[FIRST].exponent != 0 || parts[LAST].exponent != 0)) {
        give_up_at(at, "the range %s needs a step; write FIRST..LAST..STEP, or list the values",
                   text);
    }
    int64_t span = 0;
    if (!align(parts) || __builtin_sub_overflow(parts[LAST].digits, parts[FIRST].digits, &span)) {
        give_up_at(at, "the range %s needs more than 18 digits; list the values instead", text);
    }
    const int64_t step = parts[STEP].digits;
    if (span < 0) {
        give_up_at(at, "the range %s is empty; write the lower end first%s", text,
                   stepped ? " and the step last" : "");
    }
    if (step <= 0) {
        give_up_at(at, "the range %s needs a step above 0", text);
    }
    /* As 4..4..16 does, when it is written in MATLAB's order. */
    if (stepped && step > span && step > parts[LAST].digits) {
        give_up_at(at, "the range %s steps past its end at once; write FIRST..LAST..STEP", text);
    }
    if (span / step >= most) {
        give_up_at(at, "the range %s has more than %d values, which is the limit", text, most);
    }
    for (int64_t k = 0; k <= span / step; k++) {
        json_array_append_new(values,
                              decimal_text(parts[FIRST].digits + k * step, parts[FIRST].exponent));
    }
}
