#include "io/table/look.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/sort.h"

#include <math.h>

bool looks_numeric(const char *cell) {
    cell = after_sign(cell);
    return is_digit(cell[*cell == '.']) || is_word(cell, "nan") || is_word(cell, "inf") ||
           is_word(cell, "infinity") || is_word(cell, "n/a") || is_formula_error(cell);
}

bool is_missing(const char *cell) {
    static const char *const marks[] = {"",     "na",   "n/a", "<na>",    "nan",
                                        "none", "null", "inf", "infinity"};
    bool missing = false;
    for (int k = 0; !missing && k < COUNT_OF(marks); k++) {
        missing = is_word(after_sign(cell), marks[k]);
    }
    return missing;
}

/* In a pattern, 9 is a digit, 1 is one digit or two, and / is any mark that parts a date. */
static bool opens_like(const char *text, const char *pattern) {
    for (; *pattern; pattern++, text++) {
        const bool same = is_digit(*pattern) ? is_digit(*text)
                          : *pattern == '/'  ? *text && strchr("/-.", *text)
                                             : *text == *pattern;
        if (!same) {
            return false;
        }
        text += *pattern == '1' && is_digit(text[1]);
    }
    /* Addresses such as 12:34:56:78 go on. */
    text += strspn(text, DIGITS);
    return strchr(" T_Z.,+]", *text) != NULL;
}

bool is_date_or_time(const char *cell) {
    static const char *const patterns[] = {"9999/1/1", "1/1/9999", "1/1/99 1:99:9",
                                           "1:99:99",  "1:99.9",   "99999999T9"};
    bool found = false;
    for (int k = 0; !found && k < COUNT_OF(patterns); k++) {
        found = opens_like(cell + (*cell == '['), patterns[k]);
    }
    return found;
}

bool is_arrow(const char *cell) {
    return *cell && cell[strspn(cell, "<->=")] == '\0';
}

bool is_all_words(row cells) {
    bool words = cells.is_sound;
    for (int column = 0; words && column < cells.width; column++) {
        words = !looks_numeric(row_cell(cells, column)) && !is_dictionary(row_cell(cells, column));
    }
    return words;
}

bool row_counts_up(row cells, int left) {
    const int from = parse_index(row_cell(cells, left));
    bool counts = from == 0 || from == 1;
    for (int column = left; counts && column < cells.width; column++) {
        const char *cell = row_cell(cells, column);
        counts = is_integer(cell) && parse_index(cell) == from + column - left;
    }
    return counts;
}

bool column_counts_up(const cell_store *cells, int first, int column) {
    const int from = index_at(cells, first, column);
    bool counts = from == 0 || from == 1;
    for (int i = first; counts && i < cells->count; i++) {
        counts = index_at(cells, i, column) == from + i - first;
    }
    return counts;
}

width_range widths_from(const cell_store *cells, int first) {
    width_range widths = {width_at(cells, first), 0};
    for (int i = first; i < cells->count; i++) {
        widths.least = min_int(widths.least, width_at(cells, i));
        widths.most = max_int(widths.most, width_at(cells, i));
    }
    return widths;
}

/* From 2001 to 2039, in seconds, milliseconds, microseconds or nanoseconds. */
static bool is_unix_time(double value) {
    for (int k = 0; k < 3 && value >= 1e12; k++) {
        value /= 1000;
    }
    return value >= 1e9 && value < 2.2e9;
}

column_look look_at_column(const cell_store *cells, int first, int end, int column) {
    column_look seen = {.least = INFINITY, .most = -INFINITY, .least_rise = INFINITY};
    double previous = NAN;
    for (int i = first; i < end; i++) {
        if (column >= width_at(cells, i)) {
            continue;
        }
        const char *cell = cell_at(cells, i, column);
        const char *mark = strpbrk(cell, ".,");
        const double value = decimal_or_nan(cell);
        const bool dated = is_date_or_time(cell);
        const double step = seen.cells++ > 0 ? value - previous : 0;
        const bool wraps = value == 0 && (previous == 255 || previous == 65535);
        seen.numbers += !isnan(value);
        seen.numeric += !dated && looks_numeric(cell);
        seen.dates += dated;
        seen.unix_times += is_unix_time(value);
        seen.negatives += value < 0;
        seen.fractions += value > floor(value);
        seen.marked += mark != NULL;
        seen.symbols += is_arrow(cell) || is_dictionary(cell);
        seen.rises += step > 0;
        seen.falls += !(step >= 0) && !wraps;
        seen.decimals = max_int(seen.decimals, mark ? (int)strspn(mark + 1, DIGITS) : 0);
        seen.least = fmin(seen.least, value);
        seen.most = fmax(seen.most, value);
        seen.least_rise = step > 0 ? fmin(seen.least_rise, step) : seen.least_rise;
        seen.total_rise += step > 0 ? step : 0;
        previous = value;
    }
    return seen;
}

int count_repeats(const cell_store *cells, int first, int a, int b) {
    int repeats = 0;
    for (int i = first; i < end_of_opening(cells, first); i++) {
        bool again = a != b && strcmp(cell_at(cells, i, a), cell_at(cells, i, b)) == 0;
        for (int k = first; !again && k < i; k++) {
            again = strcmp(cell_at(cells, i, a), cell_at(cells, k, a)) == 0 &&
                    strcmp(cell_at(cells, i, b), cell_at(cells, k, b)) == 0;
        }
        repeats += again;
    }
    return repeats;
}
