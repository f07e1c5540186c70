#include "figure/ticks.h"

#include "figure/lettering.h"
#include "figure/svg.h"
#include "system/json.h"
#include "system/markup.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const double EXPONENT_SIZE = 8.5;

void ticks_add(ticks *list, double value) {
    if (list->count < MOST_TICKS) {
        list->values[list->count] = value;
    }
    list->count++;
}

ticks ticks_every(double step, double low, double high) {
    ticks list = {0};
    const double first = ceil(low / step);
    for (int k = 0; (first + k) * step <= high && k <= MOST_TICKS; k++) {
        ticks_add(&list, (first + k) * step);
    }
    return list;
}

ticks ticks_at_powers(int step, bool finer, double low, double high) {
    static const double digits[] = {1, 2, 5};
    ticks list = {0};
    for (int power = step * (int)floor(log10(low) / step); power <= log10(high); power += step) {
        for (int k = 0; k < (finer ? 3 : 1); k++) {
            const double value = digits[k] * pow(10, power);
            if (value >= low && value <= high) {
                ticks_add(&list, value);
            }
        }
    }
    return list;
}

typedef struct {
    char base[48], exponent[16];
} tick_text;

static bool needs_powers(const ticks *list) {
    bool needed = false;
    for (size_t k = 0; k < list->count; k++) {
        const double size = fabs(list->values[k]);
        needed |= size > 0 && (size < 0.00099 || size > 99999);
    }
    return needed;
}

/* A date shows its day, or its time if all are on one day. A commit is as short as in git's log. */
static tick_text name_of_tick(const json_t *names, double value) {
    enum { DAY = sizeof "2000-01-01" - 1, TIME = sizeof "12:00:00" - 1, COMMIT = 7 };
    const char *name = nth_text(names, value < 0 ? SIZE_MAX : (size_t)value);
    const char *first = nth_text(names, 0);
    const char *last = nth_text(names, json_array_size(names) - 1);
    tick_text text = {"", ""};
    if (name && (strlen(name) <= DAY || name[DAY] != 'T')) {
        snprintf(text.base, sizeof text.base, "%.*s", COMMIT, name);
    } else if (name && first != last && strncmp(first, last, DAY) == 0) {
        snprintf(text.base, sizeof text.base, "%.*s", TIME, name + DAY + 1);
    } else if (name) {
        snprintf(text.base, sizeof text.base, "%.*s", DAY, name);
    }
    return text;
}

static tick_text text_of_tick(const ticks *list, size_t k) {
    if (list->names) {
        return name_of_tick(list->names, list->values[k]);
    }
    const double size = fabs(list->values[k]);
    const char *sign = list->values[k] < 0 ? "−" : "";
    tick_text text = {"", ""};
    if (size == 0 || !needs_powers(list)) {
        snprintf(text.base, sizeof text.base, "%s%.10g", sign, size);
        return text;
    }
    const int power = (int)floor(log10(size) + 1e-12);
    char digits[24];
    snprintf(digits, sizeof digits, "%.10g×", size / pow(10, power));
    snprintf(text.base, sizeof text.base, "%s%s10", sign, strcmp(digits, "1×") != 0 ? digits : "");
    snprintf(text.exponent, sizeof text.exponent, "%s%d", power < 0 ? "−" : "", abs(power));
    return text;
}

void tick_write(const ticks *list, size_t k, FILE *svg) {
    const tick_text text = text_of_tick(list, k);
    markup_write(svg, text.base);
    if (*text.exponent) {
        fprintf(svg, "<tspan dy=\"-4\" font-size=\"%g\">%s</tspan>", EXPONENT_SIZE, text.exponent);
    }
}

double tick_width(const ticks *list, size_t k) {
    const tick_text text = text_of_tick(list, k);
    return text_width(text.base, FONT_SIZE) + text_width(text.exponent, EXPONENT_SIZE);
}
