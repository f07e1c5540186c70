/* Tests on characters and words that, unlike <ctype.h> and strcasecmp, ignore the locale. */
#ifndef BASE_ASCII_H
#define BASE_ASCII_H

#include <stdbool.h>
#include <string.h>

#define DIGITS "0123456789"

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char to_upper(char c) {
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

static inline char to_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}

static inline const char *after_sign(const char *text) {
    return text + (*text == '-' || *text == '+');
}

static inline bool is_integer(const char *text) {
    const char *digits = after_sign(text);
    return *digits && digits[strspn(digits, DIGITS)] == '\0';
}

/* `prefix` and `word` are in lower case; `text` may be in any. */
static inline bool starts_with(const char *text, const char *prefix) {
    while (*prefix && to_lower(*text) == *prefix) {
        text++, prefix++;
    }
    return *prefix == '\0';
}

static inline bool is_word(const char *text, const char *word) {
    return starts_with(text, word) && text[strlen(word)] == '\0';
}

/* Whether `word` is one of the items of `list`, in the same case. */
static inline bool is_in_list(const char *word, const char *list, char separator) {
    for (;;) {
        const char *end = strchrnul(list, separator);
        if ((size_t)(end - list) == strlen(word) && strncmp(list, word, strlen(word)) == 0) {
            return true;
        }
        if (!*end) {
            return false;
        }
        list = end + 1;
    }
}

/* The start of the next line, or the end of the text. */
static inline const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static inline int count_line_ends(const char *from, const char *to) {
    int count = 0;
    for (; from < to; from++) {
        count += *from == '\n';
    }
    return count;
}

/* Cuts the blanks from both ends, in place. */
static inline char *trimmed(char *text) {
    text += strspn(text, " \t");
    for (size_t length = strlen(text); length && is_blank(text[length - 1]); length--) {
        text[length - 1] = '\0';
    }
    return text;
}

#endif
