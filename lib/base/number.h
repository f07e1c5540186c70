/* Numbers from text, the same in every locale. The whole string must be the number. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* A finite decimal number with a point, such as -1.5e3 or .25. */
bool parse_real(const char *text, double *value);

/* A decimal integer with an optional sign. */
bool parse_integer(const char *text, int64_t *value);

/* "A..B" with whole numbers 0 <= A <= B, or one number for both. */
bool parse_span(const char *text, int64_t *first, int64_t *last);

/* A number that a spec may set, as radius is in geometric:40:radius=0.2. */
typedef struct {
    const char *name;
    double *value;
    double least, most;
    bool is_whole;
    const char *rule; /* says that to the user */
} named_number;

/* Reads each ":NAME=VALUE" in `text`. A name must be among `known`, which ends with a NULL name,
 * and `form` must have it as ":NAME=". Returns the rule that the text breaks, or NULL. */
const char *parse_named_numbers(const char *text, const char *form, const named_number *known);

/* Makes this thread read and print numbers with a point until c_locale_leave(the result). */
void *c_locale_enter(void);
void c_locale_leave(void *previous);

/* The same, with letters in UTF-8 if the system has that locale. */
void *utf8_locale_enter(void);

#endif
