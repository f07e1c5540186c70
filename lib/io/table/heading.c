#include "io/table/heading.h"

#include "base/ascii.h"

#define PUNCTUATION " _-."

/* clang-format off */
const named_unit length_units[] = {
    {"m", METRE}, {"meter", METRE}, {"meters", METRE}, {"metre", METRE}, {"metres", METRE},
    {"km", 1e9}, {"kilometers", 1e9}, {"kilometres", 1e9},
    {"dm", 1e5},
    {"cm", 1e4}, {"centimeter", 1e4}, {"centimeters", 1e4}, {"centimetre", 1e4},
    {"centimetres", 1e4},
    {"mm", 1e3}, {"millimeter", 1e3}, {"millimeters", 1e3}, {"millimetre", 1e3},
    {"millimetres", 1e3},
    {"um", 1}, {"µm", 1},
    {"in", 25400}, {"inch", 25400}, {"inches", 25400},
    {"ft", 304800}, {"foot", 304800}, {"feet", 304800},
    {"yd", 914400}, {"yards", 914400},
    {"mi", 1609344e3}, {"miles", 1609344e3},
    {"lat", ANGLE}, {"latitude", ANGLE}, {"lon", ANGLE}, {"lng", ANGLE}, {"longitude", ANGLE},
    {"deg", ANGLE}, {"degree", ANGLE}, {"degrees", ANGLE}, {"°", ANGLE},
    {NULL, 0}};
/* clang-format on */

/* What follows the first heading in the cell, or NULL if the cell does not open with it. */
static const char *after_heading(const char *cell, const char *heading) {
    for (; *heading && *heading != '|'; heading++, cell++) {
        cell += strspn(cell, PUNCTUATION);
        if (to_lower(*cell) != *heading) {
            return NULL;
        }
    }
    return cell + strspn(cell, PUNCTUATION);
}

/* Chinese and Japanese keyboards type brackets of full width. */
static size_t wide_bracket(const char *text) {
    const bool found = starts_with(text, "（") || starts_with(text, "）");
    return found ? strlen("（") : 0;
}

/* The length of the mark that parts two words here, or 0. */
static size_t word_break(const char *text) {
    return *text && strchr(PUNCTUATION "/,()[]", *text) ? 1 : wide_bracket(text);
}

static const char *next_word(const char *text) {
    while (word_break(text) > 0) {
        text += word_break(text);
    }
    return text;
}

/* A capital starts a word too, as in rawMm. */
static size_t word_length(const char *word) {
    size_t length = 1;
    while (word[length] && word_break(word + length) == 0 &&
           !(is_letter(word[length - 1]) && word[length - 1] == to_lower(word[length - 1]) &&
             word[length] != to_lower(word[length]))) {
        length++;
    }
    return length;
}

const char *next_heading(const char *headings) {
    const char *bar = strchr(headings, '|');
    return bar ? bar + 1 : NULL;
}

bool is_first_heading(const char *cell, const char *headings) {
    if (*headings == '*') {
        while (*cell && !after_heading(cell, headings + 1)) {
            cell++;
        }
        return *cell != '\0';
    }
    if (*headings == '|') { /* an empty heading */
        return *cell == '\0';
    }
    const char *rest = after_heading(cell, headings);
    return rest && (*rest == '\0' || *rest == '(' || *rest == '[' || wide_bracket(rest));
}

bool is_heading(const char *cell, const char *headings) {
    while (headings && !is_first_heading(cell, headings)) {
        headings = next_heading(headings);
    }
    return headings != NULL;
}

const named_unit *unit_after(const char *cell, const char *headings, const named_unit *units) {
    const char *rest = after_heading(cell, headings);
    if (!rest) {
        return NULL;
    }
    rest += strspn(rest, "/ ");
    const char *after_in = after_heading(rest, "in");
    for (; units->name; units++) {
        if (is_heading(rest, units->name) || (after_in && is_heading(after_in, units->name))) {
            return units;
        }
    }
    return NULL;
}

bool has_word(const char *cell, const char *headings) {
    for (const char *word = next_word(cell); *word; word = next_word(word + word_length(word))) {
        char lowered[32] = "";
        for (size_t k = 0; k < word_length(word) && k + 1 < sizeof lowered; k++) {
            lowered[k] = to_lower(word[k]);
        }
        if (is_in_list(lowered, headings, '|')) {
            return true;
        }
    }
    return false;
}

const named_unit *unit_among_words(const char *cell, const named_unit *units) {
    const named_unit *found = NULL;
    for (const char *word = next_word(cell); *word;) {
        const size_t length = word_length(word);
        const char *next = next_word(word + length);
        /* An opening m may be a variable's name, and "in" is a unit only at the end. */
        const bool plain_word = length == 2 && starts_with(word, "in")
                                    ? word == cell || *next
                                    : word == cell && length == 1 && is_letter(*word);
        for (const named_unit *known = units; !plain_word && known->name; known++) {
            found = strlen(known->name) == length && starts_with(word, known->name) ? known : found;
        }
        word = next;
    }
    return found;
}

double unit_convert(double value, const named_unit *from, const named_unit *to) {
    if (!from || !to) {
        return value;
    }
    /* 1000 is exact where 0.001 is not. */
    return from->size >= to->size ? value * (from->size / to->size)
                                  : value / (to->size / from->size);
}
